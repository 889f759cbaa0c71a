// Preloaded: kills its own process just before change number KILL_AT to the content folder.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

let changes = 0;
for (const name of ["writeFileSync", "renameSync", "rmSync"]) {
  const original = fs[name];
  fs[name] = (target, ...rest) => {
    const counts = typeof target === "number" || String(target).includes("/content/");
    if (counts && ++changes === Number(process.env.KILL_AT)) process.kill(process.pid, "SIGKILL");
    return original(target, ...rest);
  };
}
syncBuiltinESMExports();
