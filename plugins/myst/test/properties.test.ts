import fc from "fast-check";
import { expect, test } from "vitest";
import { ALL_EXTENSIONS, readAll } from "./support.ts";

// One build reads all samples, as a build for each would be slow.
const RUNS = { seed: 20240102, numRuns: 600 };
const settings = {
  MYST_EXTENSIONS: ALL_EXTENSIONS,
  MYST_MDIT_SETTINGS: { substitutions: { a: "*{{ b }}*", b: ":::{tip}\nb" } },
};

const DIRECTIVES = [
  "note admonition dropdown versionadded topic sidebar div compound epigraph rubric line-block glossary card tab-item",
  "image figure figure-md iframe table list-table csv-table code code-block parsed-literal math mermaid contents",
  "raw unknown",
].flatMap((names) => names.split(" "));
const ROLES = "sub abbr math ref numref eq term doc download cite cite:t file pep unknown".split(" ");

/** Each `W` becomes a word of its own. */
function withWords(source) {
  let count = 0;
  return source.replaceAll("W", () => `w${count++}w`);
}

async function expectWordsKept(sources) {
  const results = await readAll(sources, settings);
  sources.forEach((source, index) => {
    const lost = (source.match(/w\d+w/g) ?? []).filter((word) => !results[index].includes(word));
    expect(lost, source).toEqual([]);
  });
}

test("any mix of MyST's marks is read without a fault", async () => {
  const marks = fc.constantFrom(
    ...[
      "\n",
      "\n",
      "\n\n",
      " ",
      "    ",
      "\t",
      "> ",
      "- ",
      "* - ",
      "1. ",
      "# ",
      ": ",
      "---",
      "|",
      "|-|",
      "+++",
      "% ",
      "\\",
    ],
    ...[
      "```",
      ":::",
      "`",
      "$",
      "$$",
      "{",
      "}",
      "[",
      "]",
      "(",
      ")",
      "<",
      ">",
      '"',
      "*",
      "![",
      "](#a)",
      "a",
      "[ ] ",
      "\u2028",
    ],
    ...[
      "(a)=",
      "[^a]",
      "[^a]: ",
      "{.a}",
      "{#a}",
      "{{ a }}",
      "{{ b }}",
      "{{",
      "}}",
      "\\begin{align}",
      "\\end{align}",
      "<project:#a>",
    ],
    ...[
      ":name: a",
      ":class:",
      ":widths: 1",
      ":header-rows: 9",
      ":dedent: x",
      ":lineno-start: -1",
      ":delim:",
      ":__proto__: a",
    ],
    "\n:::{bibliography}\n",
    ...DIRECTIVES.map((name) => `\n:::{${name}}`),
    ...ROLES.map((name) => `{${name}}\`a\``),
  );
  const sources = fc.sample(fc.array(marks, { maxLength: 40, size: "max" }), RUNS).map((parts) => parts.join(""));
  for (const [index, html] of (await readAll(sources, { ...settings, MYST_MATH: "mathml" })).entries()) {
    expect(html, sources[index]).not.toMatch(/<\/?>|< |undefined|NaN|\[object/);
  }
});

test("no word is lost from nested blocks, closed or not", async () => {
  const piece = fc.constantFrom(
    ...[
      "W",
      "*W*",
      "`W`",
      "$W$",
      "$$W$$",
      "$ W",
      "[W]{.a}",
      "[W](#a)",
      "![W $W$](a)",
      "{{ W }}",
      "W[^a]",
      "[^W]",
      "{ W }",
      "~~W~~",
    ],
    ...ROLES.flatMap((name) => [`{${name}}\`W\``, `{${name}}\`W <a>\``]),
  );
  const line = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(" "));
  const indented = (first, rest) => (text) => first + text.replaceAll("\n", `\n${rest}`);
  const wrappers = [
    ...[
      indented("> ", "> "),
      indented("- ", "  "),
      indented("* - ", "    "),
      indented("- [x] ", "  "),
      indented("W\n: ", "  "),
    ],
    ...[
      indented("[^a]: ", "    "),
      indented(":W: ", "  "),
      indented("(a)=\n", ""),
      indented("{.a}\n", ""),
      indented("+++ W\n", ""),
    ],
    (text) => `$$\n${text}\n$$`,
    (text) => `\\begin{align}\n${text}\n\\end{align}`,
    ...DIRECTIVES.flatMap((name) => [
      (text) => `:::{${name}}${name === "raw" ? "" : " W"}\n\n${text}\n:::`,
      (text) => `~~~~{${name}}\n\n${text}`,
    ]),
  ];
  const { blocks } = fc.letrec((tie) => ({
    block: fc.oneof(
      { maxDepth: 4 },
      fc.tuple(fc.constantFrom("", "# ", "-- "), line).map((parts) => parts.join("")),
      fc.tuple(fc.constantFrom(...wrappers), tie("blocks")).map(([wrap, text]) => wrap(text)),
    ),
    blocks: fc
      .tuple(fc.array(tie("block"), { minLength: 1, maxLength: 3 }), fc.constantFrom("\n", "\n\n"))
      .map(([parts, gap]) => parts.join(gap)),
  }));
  await expectWordsKept(fc.sample(blocks, RUNS).map(withWords));
});
