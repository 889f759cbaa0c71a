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
  const compiled = () => fs.readdirSync(site.at("core/.compiled")).map((name) => site.at(`core/.compiled/${name}`));
  return { site, build, compiled };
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
