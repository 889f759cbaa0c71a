import { expect, test } from "vitest";
import { buildSource } from "./support.ts";

test("the title and the fields below it are the metadata", async () => {
  const { article } = await buildSource(`.. A comment may come first.

==============
A *fine* & fit
==============

Below
-----

:Date: 2020-02-03 04:05
:tags: one, *two*
:authors: One, Author; Two, Author
:category: Notes
:Cover Image: a.png
:summary: *Short*, with \`a link <{filename}/post.rst>\`_.

Text with \`a link <{filename}post.rst>\`__.
`);
  expect(article?.title).toBe("A <em>fine</em> &amp; fit");
  expect(article?.date?.strftime("%F %R")).toBe("2020-02-03 04:05");
  expect(article?.tags.map((tag) => tag.name)).toEqual(["one", "two"]);
  expect(article?.authors.map((author) => author.name)).toEqual(["One, Author", "Two, Author"]);
  expect(article?.category?.name).toBe("Notes");
  expect(article?.metadata).toMatchObject({ "cover image": "a.png", subtitle: "Below" });
  const link = `<a class="reference external" href="/${article?.url}">a link</a>`;
  expect(article?.summary.trim()).toBe(`<p class="first last"><em>Short</em>, with ${link}.</p>`);
  expect(article?.content).toBe(`<!-- A comment may come first. -->\n<p>Text with ${link}.</p>\n`);
});

test("a title field does without a heading, and sections stay sections", async () => {
  const { article } = await buildSource(":title: Mine\n:date: 2020-01-01\n\nOne\n===\n\nText\n");
  expect(article?.title).toBe("Mine");
  expect(article?.content).toContain("<h2>One</h2>");
});

test("tags may be a list, and an initial is not one", async () => {
  const { article } = await buildSource("T\n=\n\n:date: 2020-01-01\n:author: A. One\n:tags:\n   - a b\n   - c\n");
  expect(article?.authors.map(String)).toEqual(["A. One"]);
  expect(article?.tags.map(String)).toEqual(["a b", "c"]);
});

test("only FORMATTED_FIELDS keep their markup", async () => {
  const { article } = await buildSource("T\n=\n\n:date: 2020-01-01\n:lead: *a*\n:other: *b* <c>\n", {
    settings: { FORMATTED_FIELDS: ["lead"] },
  });
  expect(article?.metadata).toMatchObject({ lead: '<p class="first last"><em>a</em></p>\n', other: "b <c>" });
});

test("fields and labels follow the site's language", async () => {
  const { article } = await buildSource("T\n=\n\n:Datum: 2020-01-01\n:Autor: One\n\n.. note:: x\n", {
    settings: { DEFAULT_LANG: "de-AT" },
  });
  expect(article?.authors.map(String)).toEqual(["One"]);
  expect(article?.content).toContain(">Bemerkung<");
});

test("as in Pelican, a source without a heading has an empty title", async () => {
  const { article } = await buildSource(":date: 2020-01-01\n\nWelcome\n", {
    settings: { MARKDOWN_DIALECT: "pelican" },
  });
  expect([article?.title, article?.content.trim()]).toEqual(["", "<p>Welcome</p>"]);
});

test("a second heading of the title's level is named as the reason for no title", async () => {
  const { article, warnings } = await buildSource("T\n=\n\n:date: 2020-01-01\n\nMore\n====\n");
  expect(article).toBeUndefined();
  expect(warnings).toContainEqual(
    expect.objectContaining({ line: 6, message: expect.stringContaining("not the title") }),
  );
});

test.each([
  [":date: 2020-01-01\n:status:draft", 5],
  [":status:draft\n:slug:a", 4],
  [":date: 2020-01-01\n:Status : Draft", 5],
  [":date: 2020-01-01\n:tags:a\n:status: draft", 6],
  [":date: 2020-01-01\nstatus: draft", 5],
  [":date: 2020-01-01\n\n.. a comment\n\n:status: draft", 8],
])("the slip %j holds the post back, with a warning", async (fields, line) => {
  const { site, warnings } = await buildSource(`Title\n#####\n\n${fields}\n\nText.`);
  expect(site.contents.map(({ status }) => status)).toEqual(["draft"]);
  expect(warnings).toContainEqual(expect.objectContaining({ line, message: expect.stringContaining("status") }));
});

test("a role, or a status in an example, is no slip", async () => {
  const body = ":code:`a` is code::\n\n    :status: draft";
  const { article, warnings } = await buildSource(`Title\n#####\n\n:date: 2020-01-01\n\n${body}`);
  expect([article.status, warnings]).toEqual(["published", []]);
});
