/** The header fields of Jekyll, Hugo, Zola, Eleventy, Astro and Obsidian, in Pelican's terms. */
import { escapeHtml } from "@site/text";

type Fields = Record<string, unknown>;

export interface ForeignField {
  key: string;
  /** Pelican's field for the same thing. */
  field: string;
  /** That field's value; `undefined` if there is none that means the same. */
  value: unknown;
}

interface Rule {
  keys: string[];
  field: string;
  /** A field with another kind of value is the theme's own. */
  applies?(value: unknown): boolean;
  convert?(value: unknown): unknown;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isTrue = (value: unknown): boolean => /^(?:true|yes)$/i.test(String(value));
const looksLikeDate = (value: unknown): boolean => /\d{4}/.test(String(value));
const tableOf = (value: unknown): Fields => (typeof value === "object" && value !== null ? (value as Fields) : {});
const says = (key: string, words: RegExp) => (table: unknown) => words.test(String(tableOf(table)[key]));

/** An address from the site's root. One with placeholders, such as `/:year/:title/`, has no equal. */
function toUrl(value: unknown): string | undefined {
  const url = String(value).replace(/^(?:https?:\/\/[^/]*)?\/*/, "");
  return /(?:^|[/-]):[a-z]|[{?#]/.test(url) || !isText(value) ? undefined : url || "index.html";
}

const RULES: Rule[] = [
  { keys: ["categories"], field: "categories" },
  {
    keys: ["taxonomies"],
    field: "categories",
    applies: (value) => "categories" in tableOf(value),
    convert: (value) => tableOf(value).categories,
  },
  {
    keys: ["taxonomies"],
    field: "tags",
    applies: (value) => "tags" in tableOf(value),
    convert: (value) => tableOf(value).tags,
  },
  { keys: ["tag"], field: "tags" },
  { keys: ["permalink"], field: "url", applies: isText, convert: toUrl },
  { keys: ["permalink"], field: "status", applies: (value) => value === false, convert: () => "skip" },
  { keys: ["headless"], field: "status", applies: isTrue, convert: () => "skip" },
  {
    keys: ["build", "_build"],
    field: "status",
    applies: says("render", /^(?:never|link|false)$/),
    convert: () => "skip",
  },
  { keys: ["build", "_build"], field: "status", applies: says("list", /^(?:never|false)$/), convert: () => "hidden" },
  { keys: ["cascade"], field: "status", applies: says("draft", /^true$/), convert: () => undefined },
  { keys: ["hidden", "unlisted"], field: "status", applies: isTrue, convert: () => "hidden" },
  { keys: ["expirydate", "unpublishdate"], field: "status", convert: () => undefined },
  {
    keys: [
      "publishdate",
      "pubdate",
      "pubdatetime",
      "published",
      "published_at",
      "date_published",
      "created",
      "created_at",
    ],
    field: "date",
    applies: looksLikeDate,
  },
  {
    keys: [
      "lastmod",
      "updated",
      "last_modified_at",
      "last_modified",
      "last_updated",
      "updated_at",
      "updateddate",
      "modified_at",
      "modified_date",
      "moddatetime",
      "date_modified",
    ],
    field: "modified",
    applies: looksLikeDate,
  },
  { keys: ["excerpt"], field: "summary", applies: isText, convert: (text) => `<p>${escapeHtml(String(text))}</p>` },
];
const KEYS = new Set(RULES.flatMap(({ keys }) => keys));

const isSet = (value: unknown): boolean => value !== undefined && value !== null && String(value).trim() !== "";

/** What a header says under other generators' keys, and not under Pelican's. Its keys are in lower case. */
export function foreignFields(header: Fields): ForeignField[] {
  const found: ForeignField[] = [];
  if (!Object.keys(header).some((key) => KEYS.has(key))) return found;
  for (const { keys, field, applies, convert } of RULES) {
    const key = keys.find((each) => isSet(header[each]) && (applies?.(header[each]) ?? true));
    const isTaken = (key !== field && isSet(header[field])) || found.some((other) => other.field === field);
    if (key && !isTaken) found.push({ key, field, value: convert ? convert(header[key]) : header[key] });
  }
  return found;
}

/** A name, also from a mapping such as `{ name: Ann, email: … }`; `undefined` for a mapping that has none. */
export function nameOf(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return String(value ?? "").trim();
  const { name, display_name, full_name, title, login } = value as Fields;
  const given = display_name || name || full_name || title || login;
  if (typeof given !== "object" || given === null) return given ? String(given).trim() : undefined;
  return Object.values(given).filter(isText).join(" ") || undefined;
}

/** The names in a list, or in a text that has commas or semicolons between them. */
export function toNames(value: unknown): string[] {
  const names = typeof value === "string" ? value.split(value.includes(";") ? ";" : ",") : [value].flat(Infinity as 1);
  const distinct = new Set<string>();
  for (let index = 0; index < names.length; index++) distinct.add(nameOf(names[index]) ?? "");
  distinct.delete("");
  return [...distinct];
}
