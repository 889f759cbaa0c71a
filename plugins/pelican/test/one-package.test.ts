import { describe, expect, test } from "vitest";
import { hasProgram } from "../../../test/support/programs.ts";
import { CLI, makeSite, post, run } from "../../../test/support/site.ts";
import { HOME, readManifest, withSiblings } from "../scripts/siblings.mjs";

test("package.json lists the siblings and their libraries (`npm run siblings` writes them)", () => {
  const manifest = readManifest(HOME);
  expect(manifest).toEqual(withSiblings(manifest));
  expect(Object.keys(manifest.dependencies).filter((name) => name.startsWith("@site/"))).toEqual([]);
});

describe.runIf(hasProgram("python3"))("where PLUGINS is not set", () => {
  async function build(files) {
    const site = makeSite({ "pelicanconf.py": "THEME = 'simple'", "content/a.md": post("A"), ...files });
    const env = { PYTHONPATH: site.at("python") };
    const { said, code } = await run(process.execPath, [CLI, "build"], { cwd: site.folder, env });
    expect(code, said).toBe(0);
    return { said, hasSitemap: site.has("output/sitemap.xml") };
  }

  test.each([
    ["requirements.txt", "pelican[markdown]==4.11\npelican-alchemy\nPelican_Sitemap>=1.0\n"],
    ["requirements-site.txt", Buffer.from("\uFEFFpelican-sitemap==1.1\r\n", "utf16le")],
    ["pyproject.toml", '[project]\ndependencies = ["pelican", "pelican-sitemap>=1"]\n'],
    ["Pipfile", '[packages]\npelican-sitemap = "*"\n'],
    ["python/pelican/plugins/sitemap/__init__.py", ""],
  ])("%s turns a port on", async (name, text) => {
    const { hasSitemap, said } = await build({ [name]: text });
    expect(hasSitemap).toBe(true);
    expect(said).not.toContain("no port");
  });

  test("a comment does not", async () => {
    expect((await build({ "requirements.txt": "pelican\n# pelican-sitemap\n" })).hasSitemap).toBe(false);
  });

  test("PLUGINS has the last word", async () => {
    const files = { "requirements.txt": "pelican-sitemap", "pelicanconf.py": "THEME = 'simple'\nPLUGINS = []" };
    expect((await build(files)).hasSitemap).toBe(false);
  });

  test("an installed plugin without a port is named", async () => {
    expect((await build({ "python/pelican/plugins/rare.py": "" })).said).toMatch(/no port.*pelican\.plugins\.rare/);
  });
});
