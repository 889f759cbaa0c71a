/** The ways in which people mark a text as not to be published, other than by a correct `status` field. */
import { decodeEntities, nearest } from "@site/text";

export interface DraftMark {
  key: string;
  value: string;
  status: string;
  /**
   * `field` is another generator's, and `unclear` is one that says neither yes nor no. `misspelt` and `stray` are slips:
   * in the key, or a line that missed the header. With a `password`, the text was meant to be encrypted.
   */
  kind: "field" | "unclear" | "misspelt" | "stray" | "password";
}

const YES = /^(?:true|yes|y|on|1)\b/;
const NO = /^(?:false|no|n|off|0)(?:\s|$)/;
const HELD_BACK = /^(?:draft|hidden|skip|private|unpublished)(?=$|\s+#)/;
const STRAY_LINE = /^[\s:*-]*([a-z_]+(?: [a-z]+(?=\s*:))?)[\s:=：;-]+(\S.*)$/;
const AT_END_OF_LINE = /\sstatus\s*:\s*draft\s*(?:<\/p>)?$/im;
const META_TAG = /<meta\s(?=[^<>]*=["']?status\b)[^<>]*=["']?draft\b/i;
/** In TOML, a key belongs to the last table above it. */
const TABLES = new Set(["params", "extra", "taxonomies", "cover", "meta", "metadata"]);
const STARTS_AS_FIELD = /\s*<p>\W?[\w-]+(?: \w+)? ?:/y;
const LONGEST_OPENING = 3000;
/** Every post has some of these, and none of them is a mark. */
const USUAL_KEYS = new Set(["status", "title", "date", "slug", "category", "reader"]);
const CODE = /<(pre|code)\b.*?(?:<\/\1>|$)/gs;

const STRAY_STATUS: DraftMark = { key: "status", value: "draft", status: "draft", kind: "stray" };

const bare = (value: unknown): string =>
  String(value ?? "")
    .toLowerCase()
    .replace(/["'“”‘’]|[.,;]\s*$/g, "")
    .trim();

function statusOfFlag(key: string, value: unknown): string | undefined {
  // Whatever is not plainly a no holds a draft back, so that "ture" does too.
  if (/^(?:is[_-]?)?drafts?$/.test(key)) return bare(value) && !NO.test(bare(value)) ? "draft" : undefined;
  if (/^(?:is[_-]?|dg-)?(?:publish(?:ed)?|public)$/.test(key)) return NO.test(bare(value)) ? "draft" : undefined;
  if (key === "visibility") return /^(?:private|draft)$/.test(bare(value)) ? "draft" : undefined;
  if (key === "private" || key === "unpublished") return YES.test(bare(value)) ? "draft" : undefined;
  return undefined;
}

const kindOfFlag = (value: unknown): DraftMark["kind"] =>
  [YES, NO, HELD_BACK].some((words) => words.test(bare(value))) ? "field" : "unclear";

function statusOfNearKey(key: string, value: unknown): string | undefined {
  const status = typeof value === "string" || Array.isArray(value) ? HELD_BACK.exec(bare(value))?.[0] : undefined;
  if (!status || !nearest(key.trim(), ["status", "post_status"], 2)) return undefined;
  return status === "hidden" || status === "skip" ? status : "draft";
}

/** The paragraphs that start as a header's lines do, and then whatever leads to the end of one more. */
function openingOf(html: string): string {
  let end = 0;
  do {
    STARTS_AS_FIELD.lastIndex = end;
    const close = html.indexOf("</p>", end);
    end = close < 0 ? html.length : close + "</p>".length;
  } while (end < html.length && STARTS_AS_FIELD.test(html));
  return html.slice(0, end);
}

function strayMark(html: string): DraftMark | undefined {
  const opening = openingOf(html.slice(0, LONGEST_OPENING));
  if (!/draft|hidden|skip|publi|private/i.test(opening)) return undefined;
  if (META_TAG.test(opening)) return STRAY_STATUS;
  const text = opening
    .replace(CODE, "code")
    .replace(/<\/?(?:span|strong|em|b|i)\b[^<>]*>/g, (tag) => (/span/.test(tag) ? "" : "§"));
  for (const line of text.split(/\n|<[^<>]*>/)) {
    const [, key = "", value = ""] =
      STRAY_LINE.exec(
        decodeEntities(line)
          .replace(/\p{Cf}/gu, "")
          .toLowerCase()
          .trim(),
      ) ?? [];
    // In running text, only a lone word is a flag's value.
    const isFlag = /^(?:true|false|yes|no)$/.test(bare(value));
    const status = statusOfNearKey(key, value) ?? (isFlag ? statusOfFlag(key, value) : undefined);
    if (status) return { key, value, status, kind: "stray" };
  }
  return undefined;
}

/** Looks among a text's fields, which have lower-case keys, and then in the first lines of its HTML. */
export function findDraftMark(fields: Record<string, unknown>, html: string): DraftMark | undefined {
  for (const key in fields) {
    if (USUAL_KEYS.has(key)) continue;
    const value = fields[key];
    const flagged = statusOfFlag(key, value);
    const status = flagged ?? (key === "tags" ? undefined : statusOfNearKey(key, value));
    if (status) return { key, value: String(value), status, kind: flagged ? kindOfFlag(value) : "misspelt" };
    if (key === "password" && value) return { key, value: "", status: "draft", kind: "password" };
    if (typeof value === "string" && AT_END_OF_LINE.test(value)) return STRAY_STATUS;
    const table = TABLES.has(key) && typeof value === "object" ? (value as Record<string, unknown> | null) : null;
    if (table?.status === "draft") return STRAY_STATUS;
    if (table?.draft === true) return { ...STRAY_STATUS, key: "draft", value: "true" };
  }
  return strayMark(html);
}
