import { type Metadata, type Settings, SiteError } from "@site/core";
import * as v from "valibot";

const EXTENSIONS = [
  "amsmath",
  "attrs_block",
  "attrs_image",
  "attrs_inline",
  "colon_fence",
  "deflist",
  "dollarmath",
  "fieldlist",
  "html_admonition",
  "html_image",
  "linkify",
  "replacements",
  "smartquotes",
  "strikethrough",
  "substitution",
  "tasklist",
] as const;

export type Extension = (typeof EXTENSIONS)[number];

const ALWAYS_ON: Extension[] = ["colon_fence", "deflist"];
const GFM: Extension[] = ["linkify", "strikethrough", "tasklist"];

/** What shapes a parser. Documents that agree on it share one. */
export interface Dialect {
  extensions: Extension[];
  gfmOnly: boolean;
  fuzzyLinks: boolean;
}

export interface Options {
  dialect: Dialect;
  substitutions: Record<string, unknown>;
  headingAnchors: number;
  stripComments: boolean;
  bibliographies: string[];
  mathml: boolean;
}

const extensions = v.pipe(
  v.unknown(),
  v.transform((value) => (value instanceof Set ? [...value] : value)),
  v.array(
    v.picklist(EXTENSIONS, ({ received }) => `${received} is not a MyST extension. Use ${EXTENSIONS.join(", ")}`),
  ),
);

const paths = v.pipe(
  v.union([v.string(), v.array(v.string())]),
  v.transform((value) => [value].flat()),
);

const KNOWN = {
  enable_extensions: v.nullish(extensions),
  substitutions: v.nullish(v.record(v.string(), v.unknown())),
  gfm_only: v.nullish(v.boolean()),
  heading_anchors: v.nullish(v.pipe(v.number(), v.integer(), v.minValue(0))),
  linkify_fuzzy_links: v.nullish(v.boolean()),
  strip_comments: v.nullish(v.boolean()),
  bibtex_bibfiles: v.nullish(paths),
};

function usualName(key: string): string {
  const name = key.toLowerCase().replace(/^myst_/, "");
  return Object.hasOwn(KNOWN, name) ? name : key;
}

/** The keys of a table of options that nothing here reads. */
export function idleKeys(options: unknown): string[] {
  return Object.keys(Object(options)).filter((key) => !Object.hasOwn(KNOWN, usualName(key)));
}

export const IDLE_FIX = `Remove it, or check its spelling. The options are ${Object.keys(KNOWN).join(", ")}.`;

/** Keys may be in any case, with or without `myst_`. Unknown ones are let through, to be reported. */
const group = v.pipe(
  v.record(v.string(), v.unknown()),
  v.transform((value) => Object.fromEntries(Object.entries(value).map(([key, item]) => [usualName(key), item]))),
  v.looseObject(KNOWN),
);

type Group = v.InferOutput<typeof group>;

export const siteSchema = v.object({
  MYST_DOCUTILS_SETTINGS: v.nullish(group),
  MYST_SPHINX_SETTINGS: v.nullish(group),
  MYST_MDIT_SETTINGS: v.nullish(group),
  MYST_EXTENSIONS: v.nullish(extensions),
  MYST_MATH: v.optional(v.picklist(["tex", "mathml"]), "tex"),
});

const headerSchema = v.object({
  myst: v.nullish(group),
  substitutions: v.nullish(v.record(v.string(), v.unknown())),
  bibliography: v.nullish(paths),
});

function headerGroups(metadata: Metadata, lineOf: (key: string) => number): Group[] {
  const parsed = v.safeParse(headerSchema, metadata);
  if (parsed.success) {
    const { myst, substitutions, bibliography } = parsed.output;
    return [{ substitutions, bibtex_bibfiles: bibliography }, myst ?? {}];
  }
  const [issue] = parsed.issues;
  throw new SiteError(`\`${v.getDotPath(issue)}\` in the front matter: ${issue.message}.`, {
    line: lineOf(String(issue.path?.[0].key)),
    fix: "Correct the value, or remove it.",
  });
}

/** The site's settings, then a document's front matter. Lists add up; otherwise the last word counts. */
export function optionsFor(settings: Settings, metadata: Metadata, lineOf: (key: string) => number): Options {
  // The host has laid the schema's result over the settings.
  const site = settings as v.InferOutput<typeof siteSchema>;
  const groups: Group[] = [
    { enable_extensions: site.MYST_EXTENSIONS },
    site.MYST_DOCUTILS_SETTINGS ?? {},
    site.MYST_SPHINX_SETTINGS ?? {},
    site.MYST_MDIT_SETTINGS ?? {},
    ...headerGroups(metadata, lineOf),
  ];
  const all = <Key extends keyof Group>(key: Key): NonNullable<Group[Key]>[] =>
    groups.map((each) => each[key]).filter((value) => value !== undefined && value !== null);
  const gfmOnly = all("gfm_only").at(-1) ?? false;
  return {
    dialect: {
      extensions: gfmOnly ? GFM : [...new Set([...ALWAYS_ON, ...all("enable_extensions").flat()])].sort(),
      gfmOnly,
      fuzzyLinks: !gfmOnly && (all("linkify_fuzzy_links").at(-1) ?? true),
    },
    substitutions: Object.fromEntries(all("substitutions").flatMap(Object.entries)),
    headingAnchors: all("heading_anchors").at(-1) ?? 0,
    stripComments: all("strip_comments").at(-1) ?? false,
    bibliographies: all("bibtex_bibfiles").flat(),
    mathml: site.MYST_MATH === "mathml",
  };
}
