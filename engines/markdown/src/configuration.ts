import { TextError } from "@site/text";

/** An extension's options, under lower-case keys. */
export type Options = Record<string, unknown>;

export type Dialect = "pelican" | "commonmark";

/** What the options ask for. */
export interface Configuration {
  dialect: Dialect;
  extensions: Map<ExtensionName, Options>;
  /** As the user spelt them. */
  unknownExtensions: string[];
  tabLength: number;
  xhtml: boolean;
}

const EXTRA = ["abbr", "attr_list", "def_list", "fenced_code", "footnotes", "md_in_html", "tables"] as const;
const NAMES = [
  ...EXTRA,
  ...(["admonition", "codehilite", "legacy_attrs", "legacy_em", "meta", "nl2br", "sane_lists", "smarty"] as const),
  ...(["toc", "wikilinks", "arithmatex", "caret", "details", "highlight", "magiclink", "mark", "math"] as const),
  ...(["superfences", "tasklist", "tilde", "truly_sane_lists", "include", "snippets", "del_ins"] as const),
  ...(["escapeall", "inlinehilite", "keys", "saneheaders", "smartsymbols", "tabbed"] as const),
];
export type ExtensionName = (typeof NAMES)[number];

/** Extensions that do the job of others, with the options that make up the difference. */
const EQUIVALENTS = new Map<string, [ExtensionName, Options?][]>([
  ["extra", EXTRA.map((name) => [name])],
  ["headerid", [["toc", { marker: "" }]]],
  ["smart_strong", []],
  ["betterem", []],
  ["smartypants", [["smarty"]]],
  ["linkify", [["magiclink"]]],
  ["urlize", [["magiclink"]]],
  ["checklist", [["tasklist"]]],
  ["superscript", [["caret", { insert: false }]]],
  ["subscript", [["tilde", { delete: false }]]],
]);

/** What Pelican gives Python-Markdown when a site sets nothing. */
export const PELICAN_OPTIONS: Options = {
  extension_configs: {
    "markdown.extensions.codehilite": { css_class: "highlight" },
    "markdown.extensions.extra": {},
    "markdown.extensions.meta": {},
  },
  output_format: "html5",
};

function isTable(value: unknown): value is Options {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function toOptions(value: unknown): Options {
  return Object.fromEntries(
    Object.entries(isTable(value) ? value : {}).map(([key, item]) => [key.toLowerCase(), item]),
  );
}

/** An option that is on or off. Python-Markdown also takes the words for these. */
export function isOn(value: unknown, fallback = false): boolean {
  if (value === undefined || value === null) return fallback;
  return typeof value === "string" ? !/^(?:|false|no|n|off|0|none)$/i.test(value) : Boolean(value);
}

export function textOption(value: unknown, fallback: string): string {
  return value === undefined || value === null ? fallback : String(value);
}

/** The name of a Python function or object that an option holds; a string can name one too. */
export function writtenName(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  const { pythonName, __python__ } = (value ?? {}) as { pythonName?: string; __python__?: string };
  return pythonName ?? __python__;
}

/** `markdown.extensions.toc:TocExtension`, `pymdownx.tilde` and `mdx_math` give `toc`, `tilde` and `math`. */
function shortName(name: string): string {
  const withoutPackage = name.toLowerCase().replace(/^(?:markdown\.extensions\.|pymdownx\.|mdx_|markdown_)/, "");
  return withoutPackage.replace(/[.:(].*/s, "");
}

/** Old configurations hold options in the name: `codehilite(css_class=highlight)`. */
function optionsInName(name: string): Options {
  const pairs = /\((.*)\)/.exec(name)?.[1]?.split(",") ?? [];
  return Object.fromEntries(pairs.map((pair) => pair.split("=").map((part) => part.trim())));
}

function requested(setting: Options): [name: string, options: unknown][] {
  const { extensions = [], extension_configs: configs = {} } = setting;
  if (!Array.isArray(extensions) || !isTable(configs)) {
    throw new TextError(
      "In MARKDOWN, `extensions` must be a list, and `extension_configs` a table of options by name.",
      {
        fix: 'Write it like { "extensions": ["extra"], "extension_configs": { "toc": { "permalink": true } } }.',
      },
    );
  }
  const listed = extensions.map((item): [string, unknown] =>
    isTable(item) ? [String(item.__python__), item.config] : [String(item), optionsInName(String(item))],
  );
  return [...listed, ...Object.entries(configs).flatMap(([name, options]) => undoDottedKey(name, options))];
}

/** In TOML, `[MARKDOWN.extension_configs.markdown.extensions.toc]` without quotes makes nested tables. */
function undoDottedKey(name: string, options: unknown): [string, unknown][] {
  if (!/^(?:markdown|markdown\.extensions|pymdownx)$/i.test(name) || !isTable(options)) return [[name, options]];
  return Object.entries(options).flatMap(([key, inner]) => undoDottedKey(`${name}.${key}`, inner));
}

/** `options` are those of Python-Markdown's constructor. Without them, the dialect's usual ones hold. */
export function readConfiguration(dialect: Dialect, options?: Options): Configuration {
  const setting = toOptions(options ?? (dialect === "pelican" ? PELICAN_OPTIONS : {}));
  const extensions: Configuration["extensions"] = new Map();
  const unknown = new Map<string, string>();
  const add = (name: ExtensionName, options: unknown): void => {
    extensions.set(name, { ...extensions.get(name), ...toOptions(options) });
  };

  if (dialect === "commonmark") {
    add("footnotes", { use_definition_order: false });
    add("tasklist", {});
  }
  for (const [name, given] of requested(setting)) {
    const short = shortName(name);
    const known = NAMES.find((candidate) => candidate === short);
    const parts = EQUIVALENTS.get(short);
    if (known) add(known, given);
    else if (!parts) unknown.set(short, name);
    else if (short !== "extra") for (const [part, options] of parts) add(part, { ...toOptions(given), ...options });
    else {
      for (const [part] of parts)
        add(part, Object.entries(toOptions(given)).find(([key]) => shortName(key) === part)?.[1]);
      if (/^pymdownx/i.test(name)) add("superfences", {});
    }
  }
  return {
    dialect,
    extensions,
    unknownExtensions: [...unknown.values()],
    tabLength: Math.max(1, Math.trunc(Number(setting.tab_length)) || 4),
    xhtml: /^xhtml/i.test(textOption(setting.output_format, dialect === "pelican" ? "xhtml" : "html")),
  };
}

/** The extensions that the options ask for and this engine lacks, as the options spell them. */
export function unknownExtensions(options: Options): string[] {
  return readConfiguration("pelican", options).unknownExtensions;
}
