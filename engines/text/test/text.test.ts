import {
  attributesOf,
  cutAfterWords,
  decodeEntities,
  escapeHtml,
  escapeRegex,
  firstParagraphs,
  globRegex,
  insertIntoHead,
  nearest,
  plainText,
  pythonRegex,
  pythonReplacement,
  scanHtml,
  TextError,
  toFault,
} from "@site/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const seeded = { seed: 1, numRuns: 500 };
const joined = (...bits) => fc.array(fc.constantFrom(...bits), { maxLength: 25 }).map((parts) => parts.join(""));
const anyHtml = joined(
  "<",
  ">",
  "</",
  "p",
  "a ",
  "=",
  '"',
  "'",
  "<!--",
  "-->",
  "<script>",
  "</script>",
  "&amp;",
  "&",
  "é",
);

describe("HTML", () => {
  test("is scanned into pieces that give it back", () => {
    fc.assert(
      fc.property(
        anyHtml,
        (html) =>
          scanHtml(html)
            .map((piece) => piece.html)
            .join("") === html,
      ),
      seeded,
    );
  });

  test("has no tags within a value, a comment or a script", () => {
    const pieces = scanHtml('<A title="<b>"><!-- <i> --><script>"<u>"</script>');
    expect(pieces.filter(({ kind }) => kind === "open").map(({ name }) => name)).toEqual(["a", "script"]);
  });

  test("keeps escaped text as text, in an attribute too", () => {
    const property = fc.property(anyHtml, (text) => {
      const pieces = scanHtml(`<p title="${escapeHtml(text)}">.${escapeHtml(text)}`);
      expect(pieces).toHaveLength(2);
      expect([attributesOf(pieces[0]).get("title"), decodeEntities(pieces[1].html)]).toEqual([text, `.${text}`]);
    });
    fc.assert(property, seeded);
  });

  test("reads as a reader sees it", () => {
    expect(plainText("<p>a<b>b</b>&nbsp;&lt;</p><style>x</style><p>c<!-- d --></p>")).toBe("ab < c");
  });

  test("takes markup at the real end of its head", () => {
    expect(insertIntoHead("<head><!-- </head> --></head>", "X")).toBe("<head><!-- </head> -->X</head>");
  });
});

describe("cutting", () => {
  test.each([
    ["<p>It's well-known, <b>very much</b> so</p>", 3, "<p>It's well-known, <b>very …</b></p>"],
    ["<p>caf&eacute;s a b</p>", 2, "<p>caf&eacute;s a …</p>"],
    ["<p>a<br>b<img alt='c d'> e f</p>", 3, "<p>a<br>b<img alt='c d'> e …</p>"],
    ["<p>船明天</p>", 2, "<p>船明 …</p>"],
    ["<p>a b</p>", 3, "<p>a b</p>"],
  ])("%s after %i words", (html, words, cut) => {
    expect(cutAfterWords(html, words, "…")).toBe(cut);
  });

  test("keeps the first words, and closes what it opened", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("word ", "né, "),
        fc
          .tuple(fc.constantFrom("p", "em"), fc.array(tie("tree"), { maxLength: 4 }))
          .map(([tag, inner]) => `<${tag}>${inner.join("")}</${tag}>`),
      ),
    }));
    const wordsOf = (html) => html.match(/word|né/g) ?? [];
    const property = fc.property(tree, fc.integer({ min: 1, max: 8 }), (html, limit) => {
      const cut = cutAfterWords(html, limit, "");
      expect(wordsOf(cut)).toEqual(wordsOf(html).slice(0, limit));
      expect(cut.match(/<\//g)?.length).toBe(cut.match(/<\w/g)?.length);
    });
    fc.assert(property, seeded);
  });

  test("takes whole paragraphs", () => {
    expect(firstParagraphs("<h1>a</h1><p>b</p><hr><p>c</p><p>d</p>", 2)).toBe("<p>b</p><p>c</p>");
  });
});

describe("patterns", () => {
  test("are read as Python reads them", () => {
    expect("Été-2024".replace(pythonRegex("(?i)(?P<name>\\w+)-(\\d+)\\Z"), pythonReplacement("\\2 \\g<name> $"))).toBe(
      "2024 Été $",
    );
  });

  test("match the text that was escaped for them", () => {
    fc.assert(
      fc.property(fc.string(), (text) => new RegExp(`^${escapeRegex(text)}$`).test(text)),
      seeded,
    );
  });

  test("may be a shell's", () => {
    expect(["a.md", "b.md~", "amd"].filter((name) => globRegex("*.md").test(name))).toEqual(["a.md"]);
  });
});

test("suggests only a word that is near", () => {
  expect([nearest("titel", ["date", "title"]), nearest("boat", ["date", "title"], 2)]).toEqual(["title", undefined]);
});

test("an error's own place wins over the one that is known", () => {
  expect(toFault(new TextError("bad", { line: 3 }), { file: "a.md", line: 1 })).toEqual({
    file: "a.md",
    line: 3,
    message: "bad",
  });
});
