import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import { makeSite, post } from "../../test/support/site.ts";

const posts = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`content/p${n + 10}.md`, text(n + 10)]));

async function warningsOf(count, warn) {
  const initialize = (_, host) => host.hooks.content_object_init.tap("warn", (content) => warn(host, content));
  const { warnings } = await buildSite({ files: posts(count, (n) => post(`Post ${n}`)), plugins: [{ initialize }] });
  return warnings.map(({ file, message }) => `${file}: ${message}`);
}

test("warnings with one message become one, which names the other files", async () => {
  const warn = (host, { source_path }) => host.warn("it has no cover", { file: source_path });
  expect(await warningsOf(3, warn)).toEqual([
    "content/p10.md: it has no cover (and 2 more like it: content/p11.md, content/p12.md)",
  ]);
  expect(await warningsOf(40, warn)).toEqual([
    "content/p10.md: it has no cover (and 39 more like it: content/p11.md, content/p12.md, content/p13.md; --verbose lists all)",
  ]);
});

test.each([
  ["the same fix", (host, { title }) => host.warn(`${title} is short`, { fix: "Write more." })],
  ["another value", (host, { title }) => host.warn(`"${title}" is short`)],
])("a few warnings with %s are each told, and many become one", async (_, warn) => {
  expect(await warningsOf(10, warn)).toHaveLength(10);
  expect(await warningsOf(11, warn)).toHaveLength(1);
});

test("--verbose lists every place", async () => {
  const site = makeSite(posts(20, (n) => `Title: Post ${n}\n\nText.`));
  expect((await site.build()).said).not.toContain("p29.md");
  expect((await site.build("--verbose")).said).toContain("p29.md: skipped");
});
