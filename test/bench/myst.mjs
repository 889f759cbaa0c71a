// Shows that reading MyST takes time in proportion to the input: node test/bench/myst.mjs [part of a case's name]
// Each case is built at two sizes. It fails if a character of the larger costs over three times as much.
import { buildSite } from "@site/core/testing";

const SMALL = 25_000;
const LARGE = 8 * SMALL;
const MAX_GROWTH = 3;
/** Shorter times are mostly noise. */
const FLOOR_MS = 10;

const ORDINARY = (n) => `(part-${n})=
## Part ${n}

Some *ordinary* text with a [link](https://example.org/${n}), $x_${n}^2$, H{sub}\`2\`O and a note.[^n${n}]
See {ref}\`part-${n}\` and {numref}\`figure-${n}\`, as {{ name }} says.

:::{note}
- one
- two
:::

\`\`\`{figure} picture.png
:name: figure-${n}
A caption.
\`\`\`

\`\`\`{code-block} python
def f(x):
    return x + ${n}
\`\`\`

[^n${n}]: The note.

`;

/** A case is the text that repeats, with what goes before and after it. */
const CASES = {
  "ordinary post": [ORDINARY],
  "one long paragraph of roles": [() => "a {sub}`b`\n"],
  "unclosed roles": [() => "{a}`` {b} "],
  "unclosed dollars": [() => "$1 "],
  "unclosed display math": [() => "$$ a $$ b\n"],
  "unclosed environments": [() => "\\begin{align}\n"],
  "unclosed substitutions": [() => "{{ a "],
  "unclosed attributes": [() => '[a]{b="'],
  "unclosed brackets": [() => "[^a ["],
  "attributes in a row": [() => "{.a}", "[a](b)"],
  "attribute lines": [() => "{.a}\n", "", "text"],
  "labels in a row": [(n) => `(a${n})=\n`, "", "# Heading"],
  "equal headings": [() => "# Same\n", ":::{contents}\n:::\n"],
  "chained footnotes": [(n) => `[^${n}]: a[^${n + 1}]\n`, "a[^0]\n\n"],
  "one footnote, many uses": [() => "a[^1] ", "", "\n\n[^1]: b"],
  "fields and definitions": [() => ":a: b\n\nc\n: d\n\n"],
  "directives 40 deep": [() => "text\n\n", ":::{note}\n".repeat(40)],
  "long list table": [() => "* - a\n  - b\n", ":::{list-table}\n"],
  "long option": [() => ": a\n", ":::{image} a.png\n:alt: b\n"],
  "emphasized lines": [(n) => `${n + 1}-,`, ":::{code}\n:emphasize-lines: ", `\n${"a\n".repeat(5000)}`],
  "spaces in directives": [() => " ", ":::{glossary}\na", "b\n:::"],
  "blank lines in math": [() => " \n", ":::{math}\na\n", "b"],
};

const SETTINGS = {
  MYST_MDIT_SETTINGS: {
    enable_extensions: "amsmath attrs_block attrs_inline dollarmath fieldlist linkify smartquotes substitution".split(
      " ",
    ),
    substitutions: { name: "Author One" },
  },
};

function source([part, before = "", after = ""], size) {
  let text = before;
  for (let n = 0; text.length < size; n++) text += part(n);
  return `---\ntitle: Post\ndate: 2024-01-02\n---\n${text}${after}`;
}

/** The CPU time from the source's text to its article, which leaves out the rest of the build. */
async function milliseconds(text) {
  let start;
  let used;
  const clock = {
    initialize(_settings, { hooks }) {
      hooks.source_read.tap("clock", () => {
        start = process.cpuUsage();
      });
      hooks.content_object_init.tap("clock", (content) => {
        used = process.cpuUsage(start);
        content.content = "";
      });
    },
  };
  await buildSite({ files: { "content/post.md": text }, settings: SETTINGS, plugins: ["myst", clock] });
  return (used.user + used.system) / 1000;
}

async function best(text) {
  return Math.min(await milliseconds(text), await milliseconds(text));
}

await best(source(CASES["ordinary post"], SMALL));
const row = (name, ...cells) => console.log(name.padEnd(30) + cells.map((cell) => cell.padStart(12)).join(""));
row("CPU time", `${SMALL / 1000} kB`, `${LARGE / 1000} kB`, "growth");
for (const [name, shape] of Object.entries(CASES).filter(([name]) => name.includes(process.argv[2] ?? ""))) {
  const small = await best(source(shape, SMALL));
  const large = await best(source(shape, LARGE));
  const growth = large / LARGE / (Math.max(small, FLOOR_MS) / SMALL);
  row(
    name,
    `${small.toFixed(0)} ms`,
    `${large.toFixed(0)} ms`,
    `${growth.toFixed(1)}${growth > MAX_GROWTH ? " FAIL" : ""}`,
  );
  if (growth > MAX_GROWTH) process.exitCode = 1;
}
