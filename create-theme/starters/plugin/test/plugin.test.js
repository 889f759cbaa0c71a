import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSite } from "@site/core/testing";
import * as plugin from "../dist/index.js";

const files = { "content/hello.md": "Title: Hello\nDate: 2025-01-01\n\nOne *two* three." };

test("counts the words of an article", async () => {
  const { site, warnings } = await buildSite({ plugins: [plugin], files });
  assert.equal(site.articles[0].metadata.word_count, 3);
  assert.deepEqual(warnings, []);
});

test("warns about a short article", async () => {
  const { warnings } = await buildSite({ plugins: [plugin], files, settings: { MINIMUM_WORDS: 10 } });
  assert.match(warnings[0].message, /only 3 of 10 words/);
});
