import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{engines/*,core,create-theme,plugins/*,themes/*}/test/**/*.test.ts", "test/**/*.test.ts"],
    // Node loads the built packages itself, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
    env: { PYTHON: fileURLToPath(new URL("test/support/bare-python", import.meta.url)) },
    // Most tests wait for a process of their own.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
