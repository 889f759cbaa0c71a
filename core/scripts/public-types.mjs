// Gathers the declarations that the public API reaches. Those of the engines come along, as no installer has them.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path/posix";

const IMPORT = /(?<=\bfrom "|\bimport\(")(?:\.[^"]+|@site\/[^"]+)/g;

/** A declaration file's name is its package and its path there, as in `text/faults`. */
function nameOf(specifier, importer) {
  if (specifier.startsWith(".")) return path.join(path.dirname(importer), specifier.replace(/\.[jt]s$/, ""));
  const [, engine, entry = "index"] = specifier.split("/");
  return `${engine}/${entry}`;
}

function read(name) {
  const [owner, ...rest] = name.split("/");
  const folder = owner === "core" ? "dist" : `../engines/${owner}/dist`;
  return readFileSync(`${folder}/${rest.join("/")}.d.ts`, "utf8");
}

rmSync("dist/types", { recursive: true, force: true });
const names = new Set(["core/index", "core/testing"]);
for (const name of names) {
  const text = read(name).replace(IMPORT, (specifier) => {
    const target = nameOf(specifier, name);
    names.add(target);
    return `${path.relative(path.dirname(name), target).replace(/^(?!\.)/, "./")}.js`;
  });
  mkdirSync(`dist/types/${path.dirname(name)}`, { recursive: true });
  writeFileSync(`dist/types/${name}.d.ts`, text);
}
