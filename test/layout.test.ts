// The rules of docs/architecture.md for who may import whom.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY } from "./support/site.ts";

/** A folder imports only itself and those before it. "." is the files at the top, which run the stages. */
const FLOW = "contracts data faults files settings host read model plan render write . commands serve cli".split(" ");

function sourcesIn(folder) {
  const names = fs.existsSync(path.join(REPOSITORY, folder))
    ? fs.readdirSync(path.join(REPOSITORY, folder), { recursive: true })
    : [];
  return names.filter((name) => name.endsWith(".ts")).map((name) => path.posix.join(folder, ...name.split(path.sep)));
}

const read = (file) => fs.readFileSync(path.join(REPOSITORY, file), "utf8");
const packagesIn = (folder) => fs.readdirSync(path.join(REPOSITORY, folder)).map((name) => `${folder}/${name}`);

/** Each import of a folder's sources, as a package's name or a path from the repository. */
function importsIn(folder) {
  return sourcesIn(folder).flatMap((file) =>
    [...read(file).matchAll(/(?:\bfrom |^import |\bimport\(|\brequire\()"([^"]+)"/gm)].map(([, name]) => ({
      file,
      target: name.startsWith(".") ? path.posix.join(path.posix.dirname(file), name) : name,
      isRelative: name.startsWith("."),
    })),
  );
}

const placeInFlow = (file) => FLOW.indexOf(file.split("/").length > 3 ? file.split("/")[2] : ".");

test("each folder of the core has a place in the flow", () => {
  expect(sourcesIn("core/src").filter((file) => placeInFlow(file) < 0)).toEqual([]);
});

test("no import in the core runs against the flow, or reaches a plugin or a theme", () => {
  const imports = importsIn("core/src");
  expect(imports.length).toBeGreaterThan(100);
  const isWrong = ({ file, target, isRelative }) =>
    isRelative
      ? !target.startsWith("core/") || (target.startsWith("core/src/") && placeInFlow(target) > placeInFlow(file))
      : /^@site\/(?:plugin|theme|pelican)/.test(target);
  expect(imports.filter(isWrong)).toEqual([]);
});

test.each(packagesIn("engines"))("%s imports nothing of the core's", (engine) => {
  const imports = importsIn(`${engine}/src`);
  expect(imports.length).toBeGreaterThan(0);
  const isWrong = ({ target, isRelative }) =>
    isRelative ? !target.startsWith(`${engine}/`) : /^@site\/(?:core|plugin|theme|pelican)/.test(target);
  expect(imports.filter(isWrong)).toEqual([]);
});

test("plugins and themes import no engine, and only the public API of the core", () => {
  const engines = packagesIn("engines").map((folder) => JSON.parse(read(`${folder}/package.json`)).name);
  const isPrivate = ({ target }) =>
    /^(?:core|engines|@site\/core)\//.test(target) || engines.some((name) => `${target}/`.startsWith(`${name}/`));
  const imports = [...packagesIn("plugins"), ...packagesIn("themes")].flatMap((folder) => importsIn(`${folder}/src`));
  expect(imports.map(({ target }) => target)).toContain("@site/core");
  expect(imports.filter(isPrivate)).toEqual([]);
});

test("the core stays small enough to read in an afternoon", () => {
  const lines = sourcesIn("core/src").reduce((sum, file) => sum + read(file).split("\n").length - 1, 0);
  expect(lines).toBeLessThan(12_000);
});
