import { plainText } from "@site/core";
import { expect, test } from "vitest";
import { buildBody, FIRST_LINE, faultOf } from "./support.ts";

test.each([
  [".. video:: kept\n   :a: b\n\n   also", 0, 'Unknown directive "video"', ".. video:: kept :a: b also"],
  ["one\ntwo :ref:`kept`", 1, 'Unknown role "ref"', "one two :ref:`kept`"],
  ["- a\n\n  b kept_", 2, '"kept" has no target', "a b kept_"],
  ["a__", 0, "anonymous link has no target", "a__"],
  ["a_\n\n.. _a: b_\n.. _b: a_", 0, '"a" has no target', "a_"],
  ["a_\n\n.. _a: x\n.. _a: y", 0, "Several targets", "a"],
  ["[7]_", 0, "Nothing is labelled [7]", "[7]_"],
  ["|a|", 0, "is not defined", "|a|"],
  [".. |a| replace:: b |a|\n\n|a|", 0, "is defined by itself", "b |a|"],
  ["a *b", 0, "does not end", "a *b"],
  ["a\nb\n  c", 2, "Unexpected indentation", "a b c"],
  ["a::\n\nb", 0, "No literal block", "a: b"],
  ["- Head\n  ====", 0, "cannot start in an indented block", "Head"],
  ["A\n=\n\nB\n-\n\nC\n=\n\nD\n~", 9, "skips a level", "A B C D"],
  ["+---+\n| a  |\n+---+", 0, `near line ${FIRST_LINE + 1}`, "+---+ | a | +---+"],
  ["== ==\nabcde\n== ==", 0, "does not fit", "== == abcde == =="],
  ["== ==\na  b", 0, "no bottom border", "== == a b"],
  [".. code-block:: python\n   x = 1", 0, "has no content", ".. code-block:: python x = 1"],
  [".. code-block:: text\n   :caption: c\n\n   x", 0, 'no option "caption"', "x"],
  [".. figure:: a.png\n   :width: wide\n\n   x", 0, '":width: wide"', "x"],
  ['.. csv-table::\n\n   "a', 0, "CSV cannot be read", '.. csv-table:: "a'],
  [".. raw:: html\n   :url: https://example.org/", 0, "does not download", ".. raw:: html :url: https://example.org/"],
  ["a\n:math:`\\nothing{`", 1, "formula is shown as typed", "a \\nothing{"],
])("%j is a warning, and the text stays", async (body, line, message, text) => {
  const { html, warnings } = await buildBody(`${body}\n\nThe rest.`);
  expect(warnings).toMatchObject([{ line: FIRST_LINE + line, message: expect.stringContaining(message) }]);
  expect(plainText(html ?? "")).toBe(`${text} The rest.`);
});

const PELICAN = { MARKDOWN_DIALECT: "pelican" };

test.each([
  ["a *b", "does not end"],
  ["a_", "has no target"],
  [":author:", "is empty"],
  ["A long title\n====", "longer than its underline"],
  ["a\nb\n  c", "Unexpected indentation"],
  ["+---+\n| a  |\n+---+", "borders"],
  [".. code-block:: python\n   x = 1", "has no content"],
  ["x ".repeat(5001), "more than 10000 characters"],
])("a Pelican site skips post %#, unless it raises halt_level", async (body, message) => {
  const { article, warnings } = await buildBody(body, { settings: PELICAN });
  expect(article).toBeUndefined();
  expect(warnings).toMatchObject([{ message: expect.stringMatching(`^skipped: .*${message}`) }]);
  const kept = await buildBody(body, { settings: { ...PELICAN, DOCUTILS_SETTINGS: { halt_level: 5 } } });
  expect(kept.article?.title).toBe("Title");
});

test.each([":strike:`a`", "a_\n\n.. center::\n\n   .. _a: b", "😀".repeat(6000)])(
  "a Pelican site keeps post %#, which Pelican may read",
  async (body) => expect((await buildBody(body, { settings: PELICAN })).article?.title).toBe("Title"),
);

const doubling = Array.from({ length: 40 }, (_, n) => `.. |s${n}| replace:: |s${n + 1}| |s${n + 1}|`).join("\n");

test.each([
  [".. include:: absent.inc", /cannot find absent\.inc/],
  [".. include:: ../../outside.inc", /outside/],
  [".. include:: a.inc\n   :start-after: absent", /does not hold the text/],
  [`${"- ".repeat(200)}deep`, /nested more than 100 levels/],
])("%j fails the build at its line", async (body, message) => {
  const fault = await faultOf(`Text.\n\n${body}`, { files: { "content/a.inc": "a" } });
  expect(fault).toMatchObject({ file: expect.stringMatching(/post\.rst$/), line: FIRST_LINE + 2 });
  expect(fault.message).toMatch(message);
});

test("an include that comes back to itself is refused where it does", async () => {
  const fault = await faultOf(".. include:: a.inc", { files: { "content/a.inc": "a\n\n.. include:: a.inc" } });
  expect(fault).toMatchObject({ file: expect.stringMatching(/a\.inc$/), line: 3, message: "a.inc includes itself" });
});

test("substitutions that multiply are refused", async () => {
  expect((await faultOf(`|s0|\n\n${doubling}\n.. |s40| replace:: ${"x".repeat(9999)}`)).message).toMatch(
    /past the limits/,
  );
});
