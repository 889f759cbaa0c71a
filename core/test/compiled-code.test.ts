import fs from "node:fs";
import { expect, test } from "vitest";
import { makeSite, post, REPOSITORY, run } from "../../test/support/site.ts";

/** A site with a copy of the core of its own. */
function installed() {
  const site = makeSite({ "content/a.md": post("A") });
  for (const part of ["bin", "dist/bundle", "dist/theme-simple", "package.json"])
    fs.cpSync(`${REPOSITORY}/core/${part}`, site.at(`core/${part}`), { recursive: true });
  fs.symlinkSync(`${REPOSITORY}/node_modules`, site.at("core/node_modules"));
  const build = () => run(process.execPath, ["core/bin/site.js", "build"], { cwd: site.folder });
  const filesIn = (folder) => fs.readdirSync(site.at(folder)).map((name) => site.at(`${folder}/${name}`));
  const compiled = () => filesIn("core/.compiled").filter((file) => file.includes(process.version));
  return { site, build, compiled, filesIn };
}

test("the compiled code is kept once, and made again when it is damaged", async () => {
  const { build, compiled } = installed();
  await build();
  const [file] = compiled();
  const { ino } = fs.statSync(file);
  await build();
  expect(compiled().map((each) => fs.statSync(each).ino)).toEqual([ino]);
  const whole = fs.readFileSync(file);
  for (const damaged of [Buffer.alloc(0), whole.subarray(0, 5000), Buffer.from(whole).fill(7, 100_000, 200_000)]) {
    fs.writeFileSync(file, damaged);
    expect(await build()).toMatchObject({ code: 0, said: expect.stringContaining("Built 1 article") });
    expect(fs.readFileSync(file).equals(damaged)).toBe(false);
  }
});

test("the compiled code grows when a build needs more of the core", async () => {
  const { site, build, compiled } = installed();
  await build();
  const { size } = fs.statSync(compiled()[0]);
  site.write({ "site.config.toml": 'MARKDOWN_DIALECT = "pelican"' });
  await build();
  expect(fs.statSync(compiled()[0]).size).toBeGreaterThan(size + 20_000);
});

test("compiled templates follow their text, their options and the core, and may be damaged", async () => {
  const { site, build, filesIn } = installed();
  const shows = async (files) => {
    site.write(files);
    expect((await build()).code).toBe(0);
    return site.read("output/index.html");
  };
  const index = (word) => ({ "overrides/templates/index.html": `{% if true %}\n${word}{% endif %}` });
  expect(await shows(index("one"))).toBe("one");
  const article = site.read("output/a.html");
  const kept = [".site-cache/templates", "core/.compiled/templates"].map(filesIn);
  expect(kept.map((files) => files.length > 0)).toEqual([true, true]);
  for (const file of kept.flat()) fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/one|<html/g, "bad"));
  expect([await shows({}), site.read("output/a.html")]).toEqual(["one", article]);
  expect(await shows(index("two"))).toBe("two");
  expect(await shows({ "site.config.json": { JINJA_ENVIRONMENT: { trim_blocks: false } } })).toBe("\ntwo");
  const script = "core/dist/bundle/core.js";
  expect(await shows({ [script]: site.read(script).replace("quote(child.value)", 'quote("new")') })).toBe("new");
});

test("a change of the core that keeps its length takes effect", async () => {
  const { site, build } = installed();
  await build();
  const script = "core/dist/bundle/core.js";
  site.write({ [script]: site.read(script).replace('green("Built")', 'green("Begat")') });
  expect((await build()).said).toContain("Begat 1 article");
});

test("an install where nothing can be kept builds, and says nothing of it", async () => {
  const { site, build } = installed();
  // A file in the folder's place stops root too, as permissions would not.
  site.write({ "core/.compiled": "" });
  expect(await build()).toMatchObject({ code: 0, said: expect.stringMatching(/^Built 1 article.*\n$/) });
});
