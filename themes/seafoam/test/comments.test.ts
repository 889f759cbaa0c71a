import { plainText } from "@site/core";
import { expect, test } from "vitest";
import { buildWith, part, post } from "./support.ts";

const BLOG = { "content/a.md": post("A", "2024-01-01"), "content/pages/p.md": "Title: P\n\nText." };
const GISCUS = { repo: "one/blog", repo_id: "R_1", categoryId: 'D"1' };
const commentsOf = (html) => part(html, '<section class="comments"');

test("comments are shown in order, as text, and are no articles", async () => {
  const { outputs, site, warnings } = await buildWith({
    ...BLOG,
    "content/comments/a/10.md": "PS: last\nline",
    "content/comments/a/2.html": '<img src=x onerror="alert(1)"> {{ 1 + 1 }} [a](javascript:b)',
    "content/comments/a/1.md":
      "\ufeffTitle: T\r\nAuthor: <b>One</b>\r\nEmail: one@example.org\r\nDate: 2024-02-03 10:00\r\n\r\nFirst.\r\n\r\nMore.",
  });
  expect(plainText(commentsOf(outputs["a.html"]))).toBe(
    "Comments 3 <b>One</b> Sat 03 February 2024 First. More. " +
      'Anonymous <img src=x onerror="alert(1)"> {{ 1 + 1 }} [a](javascript:b) Anonymous PS: last line',
  );
  expect(commentsOf(outputs["a.html"])).not.toMatch(/<img|<a /);
  expect(Object.values(outputs).join()).not.toContain("one@example.org");
  expect(site.contents).toHaveLength(2);
  expect(warnings).toEqual([]);
});

test.each([
  ["a broken header", "---\nauthor: [\n---\nHi."],
  ["an open header", "---\nauthor: One\nHi."],
  ["a date that is none", "Date: 2024-13-45\n\nHi."],
  ["bytes that are no text", Buffer.from([0xff, 0xfe, 0x00, ...Buffer.from("Hi.")])],
])("a comment with %s stops no build", async (_, text) => {
  const { outputs } = await buildWith({ ...BLOG, "content/comments/a/1.md": text });
  expect(commentsOf(outputs["a.html"])).toContain("Hi.");
});

test.each(["Status: hidden", "Status: spam", "Draft: true", "Published: false"])("%s holds one back", async (line) => {
  const { outputs } = await buildWith({ ...BLOG, "content/comments/a/1.md": `${line}\n\nSecret.` });
  expect(Object.values(outputs).join()).not.toContain("Secret");
});

test("they are found where the mail plugin's settings put them", async () => {
  const files = { ...BLOG, "content/talk/2024/p/hello.txt": "Hello." };
  const { outputs } = await buildWith(files, { IMAP_IMPORTER: { TYPES: { comment: { path: "talk/{year}/{slug}" } } } });
  expect(commentsOf(outputs["pages/p.html"])).toContain("Hello.");
});

test("posts in a folder called comments stay posts, and comments on no post get a warning", async () => {
  const files = { ...BLOG, "content/comments/news/b.md": post("B", "2024-01-02"), "content/comments/gone/1.md": "Hi." };
  const { outputs, warnings } = await buildWith(files);
  expect(outputs).toHaveProperty(["b.html"]);
  expect(warnings).toMatchObject([{ file: expect.stringContaining("gone"), message: expect.stringContaining("slug") }]);
});

test("a reader gets a mail to fill in", async () => {
  const { outputs } = await buildWith(BLOG, { SEAFOAM_COMMENTS_ADDRESS: "talk@example.org" });
  const link = new URL(/href="(mailto:.*?)"/.exec(outputs["a.html"])[1].replaceAll("&amp;", "&"));
  expect(link.pathname).toBe("talk@example.org");
  expect(link.searchParams.get("body")).toMatch(/BEGIN IMPORT BLOCK-+\r\ntype: comment\r\nslug: a\r\n.*Author: /s);
});

test("giscus is on articles that take comments, in their language", async () => {
  const files = {
    ...BLOG,
    "content/de.md": post("De", "2024-01-01", "Slug: a\nLang: de"),
    "content/closed.md": post("Closed", "2024-01-01", "Comments: false"),
    "content/draft.md": post("Draft", "2024-01-01", "Status: draft"),
  };
  const { outputs } = await buildWith(files, { SEAFOAM_GISCUS: GISCUS });
  expect(
    Object.keys(outputs)
      .filter((file) => outputs[file].includes("giscus.app"))
      .sort(),
  ).toEqual(["a-de.html", "a.html"]);
  expect(outputs["a-de.html"]).toMatch(
    /data-lang="de".*data-repo="one\/blog" data-repo-id="R_1" data-category-id="D&#?\w+;1"/,
  );
});

test.each([
  [{ SEAFOAM_GISCUS: { repo: "one/blog" } }, /SEAFOAM_GISCUS.*repo_id and category_id/s],
  [{ SEAFOAM_GISCUS: { ...GISCUS, "a onload=b": "" } }, /SEAFOAM_GISCUS.*such as repo_id/s],
  [{ SEAFOAM_COMMENTS_PATH: "../{slug}" }, /SEAFOAM_COMMENTS_PATH.*comments\/\{slug\}/s],
  [{ SEAFOAM_COMMENTS_ADDRESS: "nobody" }, /SEAFOAM_COMMENTS_ADDRESS.*mail address/s],
])("%j is refused", async (settings, message) => {
  await expect(buildWith(BLOG, settings)).rejects.toThrow(message);
});
