import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSite } from "@site/core/testing";

const theme = fileURLToPath(new URL("..", import.meta.url));
const files = { "content/hello.md": "Title: Hello\nDate: 2025-01-01\n\nSome *text*." };

test("shows an article, with the theme's stylesheet", async () => {
  const { outputs, warnings } = await buildSite({ theme, files });
  assert.match(outputs["index.html"], /href="\/hello\.html"/);
  assert.match(outputs["hello.html"], /Some <em>text<\/em>/);
  assert.match(outputs["hello.html"], /href="\/theme\/__NAME__\.css"/);
  assert.ok("theme/__NAME__.css" in outputs);
  assert.deepEqual(warnings, []);
});

test("lets a site set the footer note, and keeps it text", async () => {
  const { outputs } = await buildSite({ theme, files, settings: { FOOTER_NOTE: "Salt & <pepper>" } });
  assert.match(outputs["index.html"], /Salt &amp; &lt;pepper&gt;/);
});
