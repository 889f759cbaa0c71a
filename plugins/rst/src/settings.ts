import * as v from "valibot";

const SWITCH_WORDS = /^(?:(yes|true|on|1)|no|false|off|0|)$/i;
const isOn = (value: unknown): boolean => SWITCH_WORDS.exec(String(value))?.[1] !== undefined;

/** Docutils takes `0`, `"yes"` and their like for switches. */
const switchSchema = v.pipe(
  v.unknown(),
  v.check((value) => value === null || SWITCH_WORDS.test(String(value)), "Expected true or false"),
  v.transform(isOn),
);
const lowerCase = v.pipe(v.string(), v.toLowerCase());
const wholeNumber = (min: number, max: number): v.GenericSchema<string | number, number> =>
  v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.integer(), v.minValue(min), v.maxValue(max));

const withLowerCaseKeys = v.pipe(
  v.nullish(v.record(v.string(), v.unknown()), {}),
  v.transform((table) => Object.fromEntries(Object.entries(table).map(([key, value]) => [key.toLowerCase(), value]))),
);

const docutilsSchema = v.looseObject({
  initial_header_level: v.optional(wholeNumber(1, 6), 2),
  language_code: v.optional(v.string()),
  smart_quotes: v.optional(v.union([v.pipe(lowerCase, v.startsWith("alt")), switchSchema]), false),
  math_output: v.optional(
    v.pipe(v.string(), v.regex(/^(?:html|mathml|mathjax|latex)\b/i, "Expected HTML, MathML, MathJax or LaTeX")),
    "HTML",
  ),
  syntax_highlight: v.optional(v.picklist(["short", "long", "none"]), "short"),
  footnote_references: v.optional(v.picklist(["brackets", "superscript"]), "brackets"),
  trim_footnote_reference_space: v.nullish(switchSchema),
  footnote_backlinks: v.optional(switchSchema, true),
  toc_backlinks: v.optional(v.union([v.picklist(["entry", "top", "none"]), switchSchema]), "entry"),
  attribution: v.optional(v.picklist(["dash", "parentheses", "parens", "none"]), "dash"),
  table_style: v.optional(v.union([v.string(), v.array(v.string())]), ""),
  field_name_limit: v.optional(wholeNumber(0, Infinity), 14),
  option_limit: v.optional(wholeNumber(0, Infinity), 14),
  compact_lists: v.optional(switchSchema, true),
  compact_field_lists: v.optional(switchSchema, true),
  cloak_email_addresses: v.optional(switchSchema, false),
  strip_comments: v.optional(switchSchema, false),
  doctitle_xform: v.optional(switchSchema, true),
  sectnum_xform: v.optional(switchSchema, true),
  raw_enabled: v.optional(switchSchema, true),
  file_insertion_enabled: v.optional(switchSchema, true),
  character_level_inline_markup: v.optional(switchSchema, false),
  halt_level: v.fallback(wholeNumber(0, 5), (given) => (given?.value === undefined ? 2 : 5)),
  line_length_limit: v.optional(wholeNumber(0, Infinity), 10_000),
  tab_width: v.optional(wholeNumber(1, 32), 8),
  id_prefix: v.optional(v.string(), ""),
  auto_id_prefix: v.optional(v.string(), "%"),
});

export const settingsSchema = v.object({
  DOCUTILS_SETTINGS: v.optional(v.pipe(withLowerCaseKeys, docutilsSchema), {}),
  PYGMENTS_RST_OPTIONS: v.optional(withLowerCaseKeys, {}),
  RST_PERMALINKS: v.optional(v.union([v.boolean(), v.string()]), false),
});

export type RstSettings = v.InferOutput<typeof settingsSchema>;
export type DocutilsSettings = RstSettings["DOCUTILS_SETTINGS"];
