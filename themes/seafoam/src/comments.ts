/** Comments that are files, as the mail plugin stores them. Strangers write them, so they are never more than text. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { type Content, type Host, type Settings, splitHeader } from "@site/core";
import { headerFlag } from "./articles.ts";
import type { Day } from "./dates.ts";
import type { ThemeSettings } from "./settings.ts";

const TEXT_FILE = /^[^.].*\.(?:md|markdown|mkd|mdown|rst|txt|html?)$/i;
const NUMBERED = /^\d+\.\w+$/;
const HEADER_FIELDS = ["author", "name", "date", "email", "title", "slug", "status", "draft", "published"];

export interface Comment {
  author: string;
  date: (Day & { iso: string }) | undefined;
  paragraphs: string[];
}

/** The comments of one post. */
interface Thread {
  slug: string;
  folder: string;
  names: string[];
}

/** A key of a table of settings, in any letter case. */
function field(table: unknown, key: string): unknown {
  return Object.entries(table ?? {}).find(([name]) => name.toLowerCase() === key)?.[1];
}

function pathPattern(settings: Settings & ThemeSettings): string {
  const ofMail = field(field(field(settings.IMAP_IMPORTER, "types"), "comment"), "path");
  return (settings.SEAFOAM_COMMENTS_PATH ?? (typeof ofMail === "string" ? ofMail : "comments/{slug}")) || "";
}

function threadsIn(folder: string, [segment, ...rest]: string[], slug = ""): Thread[] {
  if (!existsSync(folder)) return [];
  if (segment && !segment.includes("{")) return threadsIn(path.join(folder, segment), rest, slug);
  // Links are not followed, so nothing outside the content folder is shown.
  const entries = readdirSync(folder, { withFileTypes: true });
  if (segment)
    return entries
      .filter((entry) => entry.isDirectory())
      .flatMap(({ name }) => threadsIn(path.join(folder, name), rest, segment === "{slug}" ? name : slug));
  const names = entries.filter((entry) => entry.isFile() && TEXT_FILE.test(entry.name)).map(({ name }) => name);
  return slug && names.length > 0 ? [{ slug, folder, names }] : [];
}

function findThreads(settings: Settings & ThemeSettings): Thread[] {
  const segments = pathPattern(settings).split(/[\\/]/).filter(Boolean);
  const threads = segments.includes("{slug}") ? threadsIn(settings.PATH, segments) : [];
  // A site that never asked for comments may keep posts in a folder of that name.
  const isAskedFor = settings.IMAP_IMPORTER || settings.SEAFOAM_COMMENTS_PATH;
  return isAskedFor ? threads : threads.filter(({ names }) => names.every((name) => NUMBERED.test(name)));
}

/** The mail plugin does the same, but only while it is active. */
export function keepCommentsFromReaders(settings: Settings & ThemeSettings): void {
  const folders = findThreads(settings).map(({ folder }) => path.relative(settings.PATH, folder).replaceAll("\\", "/"));
  if (folders.length === 0) return;
  settings.ARTICLE_EXCLUDES = [...settings.ARTICLE_EXCLUDES, ...folders];
  settings.PAGE_EXCLUDES = [...settings.PAGE_EXCLUDES, ...folders];
}

function dayOf(value: unknown): Comment["date"] {
  const [year, month, day] = /^(\d{4})[-/](\d\d?)[-/](\d\d?)/.exec(String(value))?.slice(1).map(Number) ?? [];
  if (!year || !month || !day) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? { year, month, day, iso: date.toISOString().slice(0, 10) } : undefined;
}

/** A first line such as "PS: thanks" is no header. */
function split(text: string): { metadata: Record<string, unknown>; body: string } {
  const parts = splitHeader(text, { yaml: false });
  return HEADER_FIELDS.some((name) => name in parts.metadata) ? parts : { metadata: {}, body: text };
}

function readComment(file: string): Comment | undefined {
  const { metadata, body } = split(new TextDecoder().decode(readFileSync(file)).replace(/\r\n?/g, "\n"));
  const { author, name, date, status, draft, published } = metadata;
  const isHeld = !/^published$/i.test(String(status || "published")) || headerFlag(draft);
  if (isHeld || headerFlag(published) === false || !body.trim()) return undefined;
  return { author: String(author ?? name ?? "").trim(), date: dayOf(date), paragraphs: body.trim().split(/\n\s*\n/) };
}

/** Finds the comments on a post, in the order of their numbers. Undefined if the site has none. */
export function commentsAmong(
  contents: Content[],
  settings: Settings & ThemeSettings,
  host: Pick<Host, "warn" | "subsite">,
): ((entry: Content) => Comment[]) | undefined {
  const threads = findThreads(settings);
  if (threads.length === 0) return undefined;
  const slugs = new Set(contents.map(({ slug }) => slug.toLowerCase()));
  const { compare } = new Intl.Collator("en", { numeric: true });
  const files = new Map<string, string[]>();
  for (const { slug, folder, names } of threads) {
    const key = slug.toLowerCase();
    files.set(key, [...(files.get(key) ?? []), ...names.sort(compare).map((name) => path.join(folder, name))]);
    if (slugs.has(key) || host.subsite) continue;
    host.warn("these comments are not shown, as no post has the folder's name as its slug", {
      file: folder,
      fix: "Rename the folder or delete it. If it holds posts, set SEAFOAM_COMMENTS_PATH = false.",
    });
  }
  return ({ slug }) => files.get(slug.toLowerCase())?.flatMap((file) => readComment(file) ?? []) ?? [];
}
