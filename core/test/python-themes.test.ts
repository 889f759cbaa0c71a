import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { findProgram, hasProgram } from "../../test/support/programs.ts";
import { CLI, makeSite, post, run } from "../../test/support/site.ts";

const ENVIRONMENT = {
  "python/pelican/__init__.py": "",
  "python/pelican/plugins/_utils.py": "",
  "python/pelican/themes/notmyidea/templates/article.html": "notmyidea: {{ article.title }}",
  "python/pelican/themes/nest/templates/article.html": "nest: {{ article.title }}",
  "python/pelican/themes/simple/templates/article.html": "never used",
  "python/fern/__init__.py": "def path(): return __path__[0]",
  "python/fern/templates/article.html": "fern: {{ article.title }}",
};

function siteWith(settings, files = ENVIRONMENT) {
  const site = makeSite({ "pelicanconf.py": settings, "content/a.md": post("A"), ...files });
  const command = (name, env = { PYTHONPATH: site.at("python") }) =>
    run(process.execPath, [CLI, name], { cwd: site.folder, env });
  return { ...site, command };
}

describe.runIf(hasProgram("python3"))("a theme in the Python environment", () => {
  test.each([
    ["", "notmyidea: A"],
    ["THEME = 'nest'", "nest: A"],
    ["import fern\nTHEME = fern.path()", "fern: A"],
  ])("is found for %j, and is copied by site migrate", async (settings, page) => {
    const site = siteWith(settings);
    await site.command("build");
    const before = site.outputs();
    expect(before["a.html"]).toBe(page);
    await site.command("migrate");
    site.remove("python");
    site.remove("output");
    await site.build();
    expect(site.outputs()).toEqual(before);
  });

  test.each([
    ["THEME = 'simple'", "<h2>"],
    ["from pelican.plugins import seafoam\nTHEME = seafoam.get_path()", "theme/css/"],
  ])("a theme package serves for %j", async (settings, part) => {
    const site = siteWith(settings);
    expect((await site.command("build")).said).not.toContain("warning");
    expect(site.read("output/a.html")).toContain(part);
  });

  test("one that is absent is an error that says what to do", async () => {
    const { said, code } = await siteWith("import fern\nTHEME = fern.path()", {}).command("build");
    expect(code).toBe(1);
    expect(said).toMatch(/pelicanconf.py:2.*the theme fern .*activate that Python environment/s);
  });

  test("the Python of the pelican command runs the settings", async () => {
    const site = siteWith("THEME = 'nest'");
    site.write({
      "bin/pelican": `#!${site.at("venv/python3")}\n`,
      "venv/python3": `#!/bin/sh\nPYTHONPATH=${site.at("python")} exec ${findProgram("python3")} -S "$@"\n`,
    });
    fs.chmodSync(site.at("venv/python3"), 0o755);
    await site.command("build", { PYTHON: "", PATH: `${site.at("bin")}:${process.env.PATH}` });
    expect(site.read("output/a.html")).toBe("nest: A");
  });
});
