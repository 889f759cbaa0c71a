import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { Extensions } from "../dist/extensions.js";
import { readRst } from "../dist/read.js";
import { settingsSchema } from "../dist/settings.js";

const RUNS = { seed: 20, numRuns: 500 };

function read(text: string, smart_quotes = false) {
  const settings = {
    ...v.parse(settingsSchema, { DOCUTILS_SETTINGS: { smart_quotes } }),
    FORMATTED_FIELDS: ["summary"],
  };
  const context = { settings: { ...settings, DEFAULT_LANG: "en" }, warn() {}, readFile: () => "Included\n========\n" };
  return readRst({ path: "/post.rst", text }, context as never, new Extensions());
}

// Each W becomes a word of its own, which must reach the page or the metadata.
const INLINE =
  "W|W|W|*W*|**W**|``W``|`W`|W_|`W W`_|W__|`W <W>`__|:sub:`W`|:abbr:`W (W)`|:code:`W`|:no:`W`|_`W`|[W]_|[#]_|[1]_|[*]_"
    .split("|")
    .concat(["|W|", "http://W.org/W", "W@W.org", " ", " ", " ", " : ", ..."*`|_\\:<>&\"'()[]-.\t\u00a0日é😀"]);
const STARTS = ["", "", "", "", "- ", "* ", "1. ", "2. ", "#. ", "(a) ", "| ", ">>> ", "-- ", "-a  ", "--W=W  "].concat(
  [
    "W:\n\n:W: ",
    ".. [1] ",
    ".. [#] ",
    ".. [W] ",
    ".. W ",
    ".. note:: ",
    ".. unknown:: ",
    ".. epigraph:: ",
    ".. rubric:: ",
  ],
);
const WHOLE_LINES = [
  "",
  "",
  "",
  "====",
  "----",
  "~~",
  "::",
  "..",
  "W::",
  "==== ====",
  "---- ----",
  "W    W",
  "     W",
].concat(
  ["+------+------+", "| W | W |", "+======+======+", "|      +------+", ".. contents::\n", ".. sectnum::\n"],
  ["figure:: W", "topic:: W", "sidebar:: W", "container::", "compound::", "parsed-literal::", "line-block::", "code::"]
    .concat(["code-block::", "table:: W", "list-table:: W", "csv-table:: W", "admonition:: W"])
    .map((directive) => `.. ${directive}\n`),
  ["+-------+-------+\n| W | W |\n+-------+-------+", "====== ======\nW  W\n       W\n====== ======"],
);
// These define things, or hold words that are not meant to show.
const DEFINITIONS = [
  ".. _a:",
  ".. _a: b_",
  ".. _b: a_",
  ".. __:",
  "__ a_",
  "a_ b_ |a| |b|_ :a:`x` :math:`x^`",
  "_`a`",
  ":summary: a",
].concat(
  [
    ".. |a| replace:: |b| [#]_ x__",
    ".. |b| image:: a",
    ".. |a| unicode:: 0x110000",
    ".. |a| note:: x",
    ".. |a| contents::",
  ],
  [
    "class:: a",
    "role:: a(a)",
    "role:: a",
    "default-role:: a",
    "target-notes::",
    "include:: a",
    "raw:: html",
    "math::",
    "image:: a",
  ].map((directive) => `.. ${directive}`),
  [
    ":target: a_",
    ":target:",
    ":widths: 1 2",
    ":header-rows: 9",
    ":name: a",
    ":local:",
    ":linenos:",
    ":abstract:",
    ":authors:",
  ],
  [':delim: "', ":depth: -1", ":scale: 0", ":__proto__: a", ":constructor:", ".. constructor::", ":number-lines: x"],
);

function documents(wholeLines: string[]) {
  const text = fc.tuple(fc.constantFrom(...STARTS), fc.array(fc.constantFrom(...INLINE), { maxLength: 6 }));
  const line = fc.oneof(
    text.map((parts) => parts.flat().join("")),
    fc.constantFrom(...wholeLines),
  );
  const indent = fc.constantFrom("", "", "", "  ", "   ", "   ", "      ");
  return fc.array(fc.tuple(indent, line), { maxLength: 25, size: "max" }).map((lines) => {
    let count = 100;
    const indented = lines.map(([spaces, text]) => text.replace(/^/gm, spaces));
    return indented.join("\n").replaceAll("W", () => `w${count++}q`);
  });
}

test("no word is dropped", () => {
  fc.assert(
    fc.property(documents(WHOLE_LINES), fc.boolean(), (text, smart) => {
      // Chance can spell a link target or an option, which are not meant to show.
      fc.pre(!/(?:^|\s)__\s|::\s+:/.test(text));
      const output = JSON.stringify(read(text, smart));
      expect(text.match(/w\d+q/g)?.filter((word) => !output.includes(word)) ?? []).toEqual([]);
    }),
    RUNS,
  );
});

test("any mix of markup gives HTML whose elements close in order", () => {
  fc.assert(
    fc.property(documents([...WHOLE_LINES, ...DEFINITIONS]), fc.boolean(), (text, smart) => {
      const { content } = read(text, smart);
      if (text.includes("raw::")) return;
      expect(content).not.toMatch(/\0|undefined|NaN|\[object/);
      const open: string[] = [];
      for (const [, closes, name, empty] of content.replace(/<!--.*?-->/gs, "").matchAll(/<(\/?)(\w+)[^>]*?(\/?)>/g)) {
        if (closes) expect(name).toBe(open.pop());
        else if (!empty) open.push(name as string);
      }
      expect(open).toEqual([]);
    }),
    RUNS,
  );
});

test("any characters at all are read, and none becomes a tag", () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary", maxLength: 2 }),
    fc.constantFrom(..."\n\n  \t\0\r*`_|\\:-+=", "<x>"),
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 80, size: "max" }), (text) => {
      expect(read(text).content).not.toContain("<x>");
    }),
    RUNS,
  );
});
