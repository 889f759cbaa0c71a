import { expect, test } from "vitest";
import { hasProgram } from "../../../test/support/programs.ts";
import { CLI, makeSite, run } from "../../../test/support/site.ts";

const OLD = "from markdown.util import etree";

test.runIf(hasProgram("python3")).each([
  [OLD, "3.11", "", false],
  [OLD, "3.11", "MATH_IN_MARKDOWN = True", true],
  [OLD, "3.3.7", "", true],
  ["from xml.etree import ElementTree", "3.11", "", true],
])("a copy with %j, Python-Markdown %s and %j draws formulas: %s", async (code, version, setting, isDrawn) => {
  const site = makeSite({
    "pelicanconf.py": `PLUGIN_PATHS = ["plugins"]\nPLUGINS = ["render_math"]\n${setting}`,
    "plugins/render_math/pelican_mathjax_markdown_extension.py": code,
    "python/pelican-4.11.0.dist-info/METADATA": "",
    [`python/Markdown-${version}.dist-info/METADATA`]: "",
    "content/a.md": "Title: A\nDate: 2020-01-01\n\n$x$",
  });
  const { said } = await run(process.execPath, [CLI, "build"], {
    cwd: site.folder,
    env: { PYTHONPATH: site.at("python") },
  });
  expect(site.read("output/a.html")).toContain(isDrawn ? '<span class="math">\\(x\\)</span>' : "<p>$x$</p>");
  expect(said.includes("MATH_IN_MARKDOWN")).toBe(!isDrawn);
});

test.runIf(hasProgram("python3")).each([
  [String.raw`inline = r"(?<!\\)\$(.+?)\$"`, "", 1],
  [String.raw`# inline = r"(?<!\\)\$(.+?)\$"`, "", 2],
  ["", "MATH_ESCAPED_DOLLARS = True", 1],
])("a copy with %j and %j finds %d formulas among escaped dollars", async (code, setting, count) => {
  const site = makeSite({
    "pelicanconf.py": `PLUGINS = ["plugins.render_math"]\n${setting}`,
    "plugins/render_math/pelican_mathjax_markdown_extension.py": code,
    "content/a.md": "Title: A\nDate: 2020-01-01\n\n\\$1 or \\$2\n\n$x$",
  });
  await run(process.execPath, [CLI, "build"], { cwd: site.folder });
  expect(site.read("output/a.html").match(/<span class="math">/g)).toHaveLength(count);
});
