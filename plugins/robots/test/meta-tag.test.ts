import { expect, test } from "vitest";
import { build, post, robotsTags } from "./support.ts";

const ROBOTS_META = "noai, noimageai";

test("no tag is added unless asked for", async () => {
  expect(robotsTags((await build()).outputs["a.html"])).toEqual([]);
});

test("every page gets ROBOTS_META, unless its header says otherwise", async () => {
  const files = {
    "content/b.md": post("B", "Robots: noindex,nofollow\n"),
    "content/c.md": '---\ntitle: C\ndate: 2020-01-01\nrobots: "a\\"><script>\\nb & c"\n---\nText',
  };
  const { outputs } = await build({ files, settings: { ROBOTS_META } });
  expect(robotsTags(outputs["a.html"])).toEqual([ROBOTS_META]);
  expect(robotsTags(outputs["index.html"])).toEqual([ROBOTS_META]);
  expect(robotsTags(outputs["b.html"])).toEqual(["noindex, nofollow"]);
  expect(robotsTags(outputs["c.html"])).toEqual(['a"><script> b & c']);
});

test.each([
  ['<meta name="robots" content="index,follow">', "noindex, noai", "follow, noindex, noai"],
  ["<META CONTENT='noindex' NAME=ROBOTS />", "index, noai", "noindex, noai"],
  ['<meta name="robots" content="all">', "nofollow", "nofollow"],
  ['<!-- <meta name="robots" content="none"> -->', "noai", "noai"],
  ["<script>'<meta name=robots content=none>'</script>", "noai", "noai"],
])("the theme's %s and %j make one tag", async (head, wanted, content) => {
  const files = { "theme/templates/article.html": `<html><head>${head}</head><body> a  b </body></html>` };
  const { outputs } = await build({ files, theme: "theme", settings: { ROBOTS_META: wanted } });
  expect(robotsTags(outputs["a.html"])).toEqual([content]);
  expect(outputs["a.html"]).toMatch(/<\/head><body> a {2}b <\/body><\/html>$/);
});

test("a theme that prints the same directives is left alone", async () => {
  const page = "<head><meta content='noai,noimageai' name=robots></head>";
  const files = { "theme/templates/article.html": page };
  expect((await build({ files, theme: "theme", settings: { ROBOTS_META } })).outputs["a.html"]).toBe(page);
});
