// A program that was written against a release keeps working. The fixtures hold the names of each release,
// and what it stored. The mail plugin's tests read its record of imports.
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { publicNames } from "./support/public-names.ts";
import { makeSite, REPOSITORY, run } from "./support/site.ts";

const FIXTURES = path.join(REPOSITORY, "test/fixtures/released");
const RELEASES = fs.readdirSync(FIXTURES);

let today = [];
beforeAll(async () => {
  today = await publicNames(REPOSITORY);
});

test.each(RELEASES)("the exports, hooks, settings, flags, templates and blocks of %s are all there", (release) => {
  const names = fs
    .readFileSync(path.join(FIXTURES, release, "names.txt"), "utf8")
    .trim()
    .split("\n");
  expect(names.length).toBeGreaterThan(300);
  expect(names.filter((name) => !today.includes(name))).toEqual([]);
});

test.each(RELEASES)("a program that uses the types of %s still compiles", async (release) => {
  const tsc = path.join(REPOSITORY, "node_modules/typescript/bin/tsc");
  const flags = "--ignoreConfig --noEmit --strict --target es2023 --module nodenext".split(" ");
  const compiled = await run(process.execPath, [tsc, ...flags, path.join(FIXTURES, release, "types.ts")]);
  expect(compiled).toMatchObject({ code: 0, said: "" });
});

test.each(RELEASES)(
  "a site that %s built loses its old pages, and has nothing stale from its cache",
  async (release) => {
    const site = makeSite();
    fs.cpSync(path.join(FIXTURES, release, "site"), site.folder, { recursive: true });
    // Git ignores the folder under its own name.
    fs.renameSync(site.at("site-cache"), site.at(".site-cache"));
    site.write({ "output/mine.html": "Mine" }).remove("content/gone.md");
    expect((await site.build("--fatal", "warnings")).said).toContain("1 removed");
    // The release gave headings no ids.
    expect(site.outputs()).toEqual({ "kept.html": '<h2 id="ropes">Ropes</h2>', "mine.html": "Mine" });
  },
);
