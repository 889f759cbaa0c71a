import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSite } from "@site/core/testing";

const theme = fileURLToPath(new URL("..", import.meta.url));
const files = { "content/hello.md": "Title: Hello\nDate: 2025-01-01\n\nSome *text*." };

test("shows an article", async () => {
  // Add the settings and plugins that the theme needs.
  const { outputs } = await buildSite({ theme, files, settings: { AUTHOR: "Author One" } });
  assert.match(outputs["hello.html"], /Some <em>text<\/em>/);
});
