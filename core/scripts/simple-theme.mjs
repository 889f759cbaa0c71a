// Copies the simple theme into the core. As a dependency, installers would ask a registry for it.
import { cpSync, readFileSync, rmSync } from "node:fs";

const { files } = JSON.parse(readFileSync("../themes/simple/package.json", "utf8"));
rmSync("dist/theme-simple", { recursive: true, force: true });
for (const part of ["package.json", ...files]) {
  cpSync(`../themes/simple/${part}`, `dist/theme-simple/${part}`, { recursive: true });
}
