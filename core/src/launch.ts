/** Starts a part of `core.js`, the one script that `scripts/bundle.mjs` makes of the core. */
import { runCompiled } from "@site/files/compiled-code";

type Entries = Record<string, () => unknown>;
type Import = (name: string) => unknown;
type Bundle = (module: object, require: unknown, meta: ImportMeta, importModule: Import, parts: Set<string>) => void;

const { createRequire } = process.getBuiltinModule("node:module");
const { fileURLToPath } = process.getBuiltinModule("node:url");

const BUILT_INS = ["child_process", "crypto", "os", "perf_hooks", "timers/promises", "tty", "worker_threads"];
/** A build is short, and optimising later and less deeply leaves the other cores to its threads. */
const FLAGS = process.version.startsWith("v20.")
  ? "--max-inlined-bytecode-size-cumulative=60 --interrupt-budget=120000 " +
    "--no-turbo-loop-peeling --no-turbo-loop-variable --no-turbo-escape --no-turbo-move-optimization"
  : "--max-inlined-bytecode-size-cumulative=200";

const bundled: { exports?: Entries } = {};
const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export function launch(entry: string): unknown {
  const ownsProcess = entry === "main";
  if (ownsProcess) {
    // Node's own compiled code is good only for its own flags, so these modules load first.
    for (const name of BUILT_INS) process.getBuiltinModule(name);
    process.getBuiltinModule("node:v8").setFlagsFromString(FLAGS);
  }
  if (!bundled.exports) {
    const { value, parts, save } = runCompiled(beside("core.js"), beside("../../.compiled"));
    if (ownsProcess) process.on("exit", save);
    (value as Bundle)(bundled, createRequire(import.meta.url), import.meta, (name) => import(name), parts);
  }
  return bundled.exports?.[entry]?.();
}
