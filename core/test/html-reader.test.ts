import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";

const DATE = '<meta name="date" content="2020-01-02">';

async function article(html, name = "a.html") {
  const { site } = await buildSite({ files: { [`content/${name}`]: html } });
  return site.articles[0];
}

test("reads the title, the meta tags and the body", async () => {
  const body = '\n<p CLASS=a>x &copy; <!-- </body> --><script>"</body>"</script><svg><title>No</title></svg></p>\n';
  const post = await article(`<!doctype html><html><head><meta charset="utf-8">
    <title>
      Cats &amp; dogs
    </title>${DATE}
    <META NAME="Keywords" CONTENT="one, two"><meta content='a > b &amp; "c"' name=note />
    <meta name="old" contents="spelling"><meta name="authors" content="Author One">
    <meta name="authors" content="Author Two"><meta name="summary" content="<b>Short</b>">
    </head><body class="x">${body}</body></html>`);
  expect(post.title).toBe("Cats &amp; dogs");
  expect(post.date.day).toBe(2);
  expect(post.tags.map(String)).toEqual(["one", "two"]);
  expect(post.authors.map(String)).toEqual(["Author One", "Author Two"]);
  expect(post.metadata).toMatchObject({ note: 'a > b & "c"', old: "spelling" });
  expect(post.summary).toBe("<b>Short</b>");
  expect(post.content).toBe(body);
});

test("needs none of the tags that HTML makes optional", async () => {
  const post = await article(
    `<title>Bare</title>${DATE}<style>p {}</style><p>Text<meta name="a" content="b">`,
    "a.htm",
  );
  expect(post.title).toBe("Bare");
  expect(post.content).toBe('<p>Text<meta name="a" content="b">');
  expect(post.metadata.a).toBeUndefined();
});

test("a fragment has no title, and is skipped with a warning", async () => {
  const { site, warnings } = await buildSite({ files: { "content/a.html": "<p>Text</p>" } });
  expect(site.articles).toEqual([]);
  expect(warnings).toContainEqual(expect.objectContaining({ message: expect.stringMatching(/title/i) }));
});
