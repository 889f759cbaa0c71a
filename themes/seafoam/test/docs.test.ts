import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "@site/core";
import { expect, onTestFinished, test } from "vitest";
import { examplesOf } from "../../../test/support/doc-examples.ts";
import { settingsSchema } from "../dist/index.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const POST = { "content/hello.md": "Title: Hello\nDate: 2025-05-01\nTags: boats\n\nText." };

/** A folder with the files, in which the workspace's packages count as installed. */
function folderWith(files) {
  const folder = mkdtempSync(path.join(tmpdir(), "site-theme-docs-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"), "junction");
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

async function built(files, settings) {
  const folder = folderWith(files);
  await build({ folder, settings: { PATH: "content", ...settings } });
  return (file) => readFileSync(path.join(folder, "output", file), "utf8");
}

test("the site in 'Using themes' gets its overrides and settings", async () => {
  const output = await built(examplesOf("docs/themes.md"));
  for (const text of [
    "She floats",
    "Reply by mail",
    "--dark-accent:#8fc5ff",
    '"/theme/mine.css"',
    "A dinghy",
    "Fair winds",
  ]) {
    expect(output("launch-day.html")).toContain(text);
  }
  expect(output("index.html")).toContain("<h1>The log</h1>");
  expect(output("theme/mine.css")).toContain("Georgia");
});

test("'Using themes' names every setting of seafoam", () => {
  const page = readFileSync(path.join(ROOT, "docs/themes.md"), "utf8");
  expect(Object.keys(settingsSchema.entries).filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test("the small theme in 'Writing a theme' builds, and passes its own test", async () => {
  const examples = examplesOf("docs/writing-a-theme.md");
  const output = await built({ ...examples, ...POST }, { THEME: "tiny", PLUGINS: ["reading-time"] });
  expect(output("tag/boats.html")).toMatch(/Tagged boats.*01 May 2025\s*\(1 minute\)/s);
  const cwd = path.join(folderWith(examples), "tiny");
  expect(spawnSync(process.execPath, ["--test"], { cwd, encoding: "utf8" }).stdout).toMatch(/pass 1/);
});

test("the child theme in 'Writing a theme' brings its parent, settings, code and plugin", async () => {
  const output = await built({ ...examplesOf("docs/writing-a-theme.md"), ...POST }, { THEME: "harbour" });
  expect(output("index.html")).toContain("FAIR WINDS! since 2025. Harbour 1.0.0");
  expect(output("index.html")).toContain('<span class="duration">1 minute</span>');
});

test.each([
  ["On every page", "", "page.html"],
  ["An article or page", "article.", "article.html"],
  ["A group", "tag.", "tag.html"],
  ["A date", "article.date.", "article.html"],
  ["Pagination", "", "index.html"],
])("each variable that 'Writing a theme' lists under '%s' exists", async (heading, owner, template) => {
  const page = readFileSync(path.join(ROOT, "docs/writing-a-theme.md"), "utf8");
  const section = page.split(`\n### ${heading}\n`)[1].split("\n#")[0];
  const [own, ofPage = ""] = section.split("| A page's field");
  const names = (text, prefix) =>
    [...text.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) => cell.match(/(?<=`)\w+/g).map((name) => prefix + name));
  const expressions = [...names(own, owner), ...names(ofPage, "articles_page.")];
  expect(expressions.length).toBeGreaterThan(3);

  const output = await built(
    {
      "content/a.md": "Title: A\nDate: 2025-05-01\nModified: 2025-05-02\nTags: t\nAuthor: Author One\n\nText.",
      "content/pages/p.md": "Title: P\n\nText.",
      "probe/package.json": '{ "name": "site-theme-probe", "version": "1.0.0" }',
      [`probe/templates/${template}`]: `Missing:${expressions.map((name) => `{{ " ${name}" if ${name} is undefined }}`).join("")}`,
    },
    { THEME: "probe" },
  );
  const file =
    { "page.html": "pages/p.html", "article.html": "a.html", "tag.html": "tag/t.html" }[template] ?? template;
  expect(output(file)).toBe("Missing:");
});
