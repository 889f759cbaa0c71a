// Shows that reading reST takes time in proportion to the input, on ordinary and on awkward text.
// Run after a build: node test/bench/rst.mjs [part of a name]
import { readdirSync, readFileSync } from "node:fs";
import { Extensions } from "../../plugins/rst/dist/extensions.js";
import { readRst } from "../../plugins/rst/dist/read.js";
import { settingsSchema } from "../../plugins/rst/dist/settings.js";

const SMALL = 100_000;
const GROWTH = 8;
/** Proportional time gives 1 and quadratic time 8. The rest is room for noise and garbage collection. */
const WORST_RATIO = 3.5;
/** Shorter times are mostly noise. */
const LEAST_MS = 5;

const fixtures = new URL("../../plugins/rst/test/fixtures/", import.meta.url);
const ordinary = readdirSync(fixtures)
  .filter((name) => name.endsWith(".rst"))
  .map((name) => readFileSync(new URL(name, fixtures), "utf8").replace(/^\.\. contents::.*(\n .*)*/gm, ""))
  .join("\n");

/** Repeats a piece, which may depend on its number, up to a size. */
function fill(size, piece) {
  let text = "";
  for (let index = 0; text.length < size; index++) text += typeof piece === "string" ? piece : piece(index);
  return text;
}

function wideGrid(size, border, row) {
  const [top, middle] = [border, row].map((piece) => piece.repeat(size / 3 / piece.length));
  return `+${top}\n|${middle}\n+${top}\n`;
}

const INPUTS = {
  "every construct": (size) => fill(size, ordinary),
  prose: (size) =>
    fill(size, "Some *plain* prose with ``code`` and a `link <https://example.org/>`__,\nin two lines.\n\n"),
  "sections and contents": (size) => `.. contents::\n.. sectnum::\n\n${fill(size, "Same\n====\n\nText.\n\n")}`,
  footnotes: (size) => fill(size, "a [#]_ [*]_\n\n.. [#] b\n.. [*] c\n\n"),
  "one long list": (size) => fill(size, (index) => `${index + 1}. item\n`),
  "deep lists": (size) => fill(size, (index) => `${"  ".repeat(index % 40)}- item\n\n`),
  "tall grid table": (size) => `+---+---+\n${fill(size, "| a | b |\n+---+---+\n")}`,
  "wide grid table": (size) => wideGrid(size, "---+", " a |"),
  "grid table of crosses": (size) => wideGrid(size, "-+", "  "),
  "tall simple table": (size) => `=== ===\n${fill(size, "a   b\n")}=== ===\n`,
  "tables without an end": (size) => fill(size, "=== ===\na\n\n== ==\nb\n\n"),
  "unclosed markup": (size) => fill(size, "*a **b `c ``d |e _`f [g "),
  "closers that do not fit": (size) => `*a \`b ${fill(size, "a*a a`a ")}`,
  "one long name": (size) => `${fill(size, "a-b:c.")}_x`,
  "roles without text": (size) => fill(size, ":a:b:` "),
  "almost addresses": (size) => fill(size, "a.b-c@") + fill(size, "-http:("),
  "almost an embedded address": (size) => `\`${fill(size, "a <b ")}c\`_`,
  backslashes: (size) => `${fill(size, "\\")}::`,
  "long runs of spaces": (size) => `a${fill(size / 2, " ")}b\n  c\n\n.. _a${fill(size / 2, " ")}b\n`,
  "almost a field": (size) => `:${fill(size, "a:b\\ ")}`,
  "almost options": (size) => `${fill(size, "-a b, ")}?`,
  "a chain of targets": (size) => fill(size, (index) => `t${index}_\n\n.. _t${index}: t${index + 1}_\n\n`),
  "targets in a row": (size) => `${fill(size, (index) => `.. _t${index}:\n`)}\nText`,
  "classes in a row": (size) => `${fill(size, (index) => `.. class:: c${index}\n`)}\nText`,
  "quotes with attributions": (size) => fill(size, "  a\n\n  -- b\n\n"),
  "blank lines": (size) => `-a\n${fill(size, "\n")}b`,
  tabs: (size) => fill(size, "a\t"),
};

const { value } = settingsSchema["~standard"].validate({ DOCUTILS_SETTINGS: { smart_quotes: true } });
const context = { settings: { ...value, FORMATTED_FIELDS: [], DEFAULT_LANG: "en" }, warn() {} };

/** The least CPU time of three runs, in milliseconds. */
function time(text) {
  const runs = [1, 2, 3].map(() => {
    const start = process.cpuUsage();
    readRst({ path: "bench.rst", text }, context, new Extensions());
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...runs);
}

const row = (name, ...cells) => console.log(name.padEnd(28) + cells.map((cell) => cell.padStart(12)).join(""));
row("CPU time in ms", `${SMALL / 1000} kB`, `${(SMALL * GROWTH) / 1000} kB`, "per byte");
for (const [name, make] of Object.entries(INPUTS)) {
  if (!name.includes(process.argv[2] ?? "")) continue;
  const [small, large] = [SMALL, SMALL * GROWTH].map((size) => time(make(size)));
  const ratio = large / GROWTH / Math.max(small, LEAST_MS);
  row(name, small.toFixed(1), large.toFixed(1), `× ${ratio.toFixed(1)}`, ratio > WORST_RATIO ? "too slow" : "");
  if (ratio > WORST_RATIO) process.exitCode = 1;
}
