import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { post, REPOSITORY } from "../support/site.ts";
import { WORKSPACES } from "./npm.ts";

const PLUGINS = WORKSPACES.map(({ name }) => name).filter((name) => name.startsWith("@site/plugin-"));

/** Sources that make the packages load what they load late. */
const FILES = {
  "content/markdown.md": post("Café", { Tags: "one" }, "```python\nimport os\n```\n\n&hellip;"),
  "content/drawn.md": post("Drawn", {}, "```mermaid\ngraph TD; a-->b\n```\n\n![A theme]({static}/images/theme.png)"),
  "content/images/theme.png": fs.readFileSync(path.join(REPOSITORY, "docs/images/seafoam.png")),
  "content/rest.rst": "In reST\n=======\n\n:date: 2020-01-02\n\n.. csv-table::\n\n   one,two\n",
  "content/myst.myst": "---\ntitle: In MyST\ndate: 2020-01-03\n---\n\n{math}`x^2`\n",
  "content/data.json": { title: "In JSON", date: "2020-01-04", content: "Text." },
  "site.config.ts": `import { defineConfig } from "@site/core";
    export default defineConfig({
      SITEURL: "https://example.org",
      THEME: "seafoam",
      THREADS: 2,
      SEO_ENHANCER: true,
      MYST_MATH: "mathml",
      PLUGINS: ${JSON.stringify(PLUGINS.map((name) => name.replace("@site/plugin-", "")))},
      READERS: { md: "markdown" },
    });`,
};

/** Builds, in a site that has installed them in some way, with seafoam and every first-party plugin. */
export async function expectEveryPackageToWork(site, shell) {
  site.write(FILES);
  const { said } = await shell("npx --no site build --verbose");
  expect(said).not.toContain("thread failed");
  const outputs = site.outputs();
  expect(outputs["cafe.html"]).toContain('<span class="kn">import</span>');
  expect(outputs["cafe.html"]).toContain("application/ld+json");
  expect(outputs["in-rest.html"]).toContain("<td>two</td>");
  expect(outputs["in-myst.html"]).toContain("<math");
  expect(outputs["sitemap.xml"]).toContain("https://example.org/in-json.html");
  expect(outputs["drawn.html"]).toMatch(/resized\/theme-\w+-480\.webp/);
  const files = ["robots.txt", "stats.html", "theme/css/print.css", "theme/js/mermaid.js", "pagefind/pagefind.js"];
  expect(Object.keys(outputs)).toEqual(expect.arrayContaining(files));
  const listed = (await shell("npx --no site plugins")).stdout;
  for (const name of PLUGINS) expect(listed).toContain(`${name} `);
}
