import { expect, test } from "vitest";
import { faultsOf, read, textOf } from "./support.ts";

const BIBTEX = String.raw`
@string{journal = "Journal of Examples"}
@article{One2020, author = {\"One, Author and van Two, Author}, title = {On \emph{things} <script>}, journal = journal,
  year = 2020, volume = 3, number = 2, pages = {1--10}, doi = {10.1000/a_b}}
@book{many, author = {One, A. and Two, B. and Three, C.}, title = {A Book}, publisher = {Example Press}, year = 1999}
@misc{again, author = {One, A. and others}, title = {A Note}, year = 1999, url = {javascript:alert(1)}}
@online{web, title = {A Page}, url = {https://example.org/}}
`;
const beside = { files: { "content/post.bib": BIBTEX } };

test("a file beside the post is found, and the cited works are listed at the end", async () => {
  const { html, warnings } = await read("{cite}`one2020`", beside);
  expect(html).toBe(
    '<p><span class="citation">(<a href="#cite-one2020" role="doc-biblioref">Öne &amp; van Two, 2020</a>)</span></p>' +
      '<div class="bibliography"><p id="cite-one2020">Öne, Author &amp; van Two, Author (2020). On <i>things</i> &lt;script&gt;. ' +
      '<em>Journal of Examples</em>, 3(2), 1–10. <a href="https://doi.org/10.1000/a_b">https://doi.org/10.1000/a_b</a></p></div>',
  );
  expect(warnings).toEqual([]);
});

test("the extension of that file may be in upper case", async () => {
  expect(await read("{cite}`many`", { files: { "content/post.BIB": BIBTEX } })).toMatchObject({
    html: expect.stringContaining("A Book"),
    warnings: [],
  });
});

test.each([
  ["{cite:t}`many`", "One et al. (1999)"],
  ["{cite:ts}`many`", "One, Two &amp; Three (1999)"],
  ["{cite:p}`{see}many{p. 5}, web`", "(see One et al., 1999, p. 5; A Page, n.d.)"],
  ["{cite:author}`many` {cite:yearpar}`many`", "One et al. (1999)"],
  ["{cite}`{see}10.1000/x`", "(see https://doi.org/10.1000/x)"],
  ["{cite}`many,again`", "(One et al., 1999a; One et al., 1999b)"],
])("%s", async (source, expected) => {
  const { html } = await read(source, beside);
  expect(textOf(html.split("</p>")[0])).toBe(expected);
  expect(html).not.toContain('href="javascript');
});

test.each([
  ["front matter", { header: "bibliography: ../refs.bib\n" }, ""],
  ["the settings", { settings: { MYST_SPHINX_SETTINGS: { bibtex_bibfiles: ["refs.bib"] } } }, ""],
  ["the directive", {}, "../refs.bib"],
])("a file can be named by %s", async (_, options, argument) => {
  const { html } = await read(`:::{bibliography} ${argument}\n:all:\n:::\nEnd`, {
    ...options,
    files: { "refs.bib": BIBTEX },
  });
  expect(html.match(/id="cite-/g)).toHaveLength(4);
  expect(html).toMatch(/<\/div><p>End<\/p>$/);
});

test("a summary cites without a list of its own", async () => {
  const { article } = await read("", { ...beside, header: 'summary: "{cite:t}`many`"\n' });
  expect(article.summary).toBe('<p><span class="citation">One et al. (1999)</span></p>');
});

test("an unknown key warns and stays", async () => {
  const { html, warnings } = await read("\n{cite}`nope`", beside);
  expect(textOf(html)).toBe("(nope)");
  expect(warnings).toMatchObject([{ line: 6, message: expect.stringContaining('"nope"') }]);
});

test("a broken or absent file is a fault with its place", async () => {
  const files = { "content/post.bib": "\n\n@book{a, title = {x} year = 1}" };
  expect(await faultsOf(read("{cite}`a`", { files }))).toMatchObject([
    { file: expect.stringMatching(/post\.bib$/), line: 3 },
  ]);
  expect(await faultsOf(read(":::{bibliography} absent.bib\n:::"))).toMatchObject([
    { line: 5, message: expect.stringContaining("absent.bib") },
  ]);
});
