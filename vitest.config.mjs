import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{engines/*,core,create-theme,plugins/*,themes/*}/test/**/*.test.ts", "test/**/*.test.ts"],
    // Node loads the built packages itself, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
