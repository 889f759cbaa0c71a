import { createMarkdown } from "@site/markdown";
import fc from "fast-check";
import { expect, test } from "vitest";

const USUAL = [
  "one",
  "Two 3",
  " ",
  " ",
  " ",
  ". ",
  ", ",
  "\n",
  "*a b*",
  "**c**",
  "`d_e()`",
  "[f](https://www.a.b/c_d#e)",
];
const ODD = [
  ...Array.from({ length: 32 }, (_, index) => "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"[index]),
  ...[
    "\t",
    "\f",
    "  \n",
    "\n\n",
    "\n- ",
    "\n> ",
    "é",
    "\u00a0",
    "\u2028",
    "中",
    "。",
    "www.",
    "WWW.a.b",
    "https://a.b",
    "[^1]",
    "![g]",
  ],
  ...["\n\n*[one]: 1\n\n", "\n\n[f]: /x\n\n", "\n\n[^1]: Note\n\n", "\n: ", "`--a`", "*1*", "](", "[x] "],
];
const pieces = fc.oneof({ arbitrary: fc.constantFrom(...USUAL), weight: 6 }, fc.constantFrom(...ODD));
const MORE = { extensions: ["extra", "toc", "admonition", "sane_lists", "pymdownx.tasklist", "pymdownx.superfences"] };

test.each([
  ["commonmark", undefined],
  ["commonmark", MORE],
  ["pelican", undefined],
  ["pelican", MORE],
])("a paragraph is the same whether or not a plugin looks at its tokens (%s, %j)", (dialect, options) => {
  const [alone, withPlugin] = [createMarkdown(dialect, options), createMarkdown(dialect, options, () => {})];
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 9 }), (parts) => {
      expect(alone(parts.join(""))).toBe(withPlugin(parts.join("")));
    }),
    { seed: 16, numRuns: 5000 },
  );
});
