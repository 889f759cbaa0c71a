/** Writes Atom and RSS. */
import { TextError } from "@site/text";
import { escapeXml, writeXml, type XmlPart } from "./xml.ts";

interface DateTime {
  timestamp(): number;
  isoformat(options: { timespec: "seconds" }): string;
}

/** `summary` and `content` are HTML, and the other texts are plain. */
interface FeedItem extends Record<"title" | "link" | "id" | "author", string> {
  summary: string | undefined;
  content: string | undefined;
  categories: string[];
  published: DateTime;
  updated: DateTime | undefined;
}

/** `link` is the address of what the feed is about, and `url` its own. */
interface Feed extends Record<"title" | "subtitle" | "link" | "url", string> {
  format: "atom" | "rss";
  items: FeedItem[];
}

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';
/** A feed with more text than this is made as bytes, so that it is in memory only once. */
const LONG_TEXT = 2 ** 20;
const MAX_BYTES = 2 ** 31 - 1;

function element(name: string, text: string | undefined, attributes: string = ""): XmlPart[] {
  return text === undefined ? [] : [`<${name}${attributes}>`, { text }, `</${name}>`];
}

const rfc3339 = (date: DateTime): string => date.isoformat({ timespec: "seconds" });

function rfc2822(date: DateTime): string {
  const [clock, offset] = [rfc3339(date).slice(0, 19), rfc3339(date).slice(19)];
  return new Date(`${clock}Z`).toUTCString().replace("GMT", offset.replace(":", ""));
}

/** Never the time of the build, so that an unchanged feed stays unchanged. */
function lastChange({ items }: Feed): DateTime | undefined {
  const dates = items.flatMap(({ published, updated }) => (updated ? [published, updated] : [published]));
  return dates.sort((a, b) => b.timestamp() - a.timestamp())[0];
}

function atomEntry(item: FeedItem): XmlPart[] {
  return [
    "<entry>",
    element("title", item.title),
    `<link href="${escapeXml(item.link)}" rel="alternate"/>`,
    element("published", rfc3339(item.published)),
    element("updated", rfc3339(item.updated ?? item.published)),
    ["<author>", ...element("name", item.author), "</author>"],
    element("id", item.id),
    element("summary", item.summary, ' type="html"'),
    element("content", item.content, ' type="html"'),
    ...item.categories.map((term) => `<category term="${escapeXml(term)}"/>`),
    "</entry>\n",
  ].flat();
}

function atom(feed: Feed): XmlPart[] {
  const changed = lastChange(feed);
  return [
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    element("title", feed.title),
    `<link href="${escapeXml(feed.link)}" rel="alternate"/><link href="${escapeXml(feed.url)}" rel="self"/>`,
    element("id", feed.link),
    element("updated", changed ? rfc3339(changed) : "1970-01-01T00:00:00+00:00"),
    element("subtitle", feed.subtitle || undefined),
    "\n",
    ...feed.items.map(atomEntry),
    "</feed>\n",
  ].flat();
}

function rssItem(item: FeedItem): XmlPart[] {
  return [
    "<item>",
    element("title", item.title),
    element("link", item.link),
    element("description", item.content ?? item.summary),
    element("dc:creator", item.author || undefined),
    element("pubDate", rfc2822(item.published)),
    element("guid", item.id, ' isPermaLink="false"'),
    ...item.categories.map((name) => element("category", name)),
    "</item>\n",
  ].flat();
}

function rss(feed: Feed): XmlPart[] {
  const changed = lastChange(feed);
  return [
    '<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/"><channel>',
    element("title", feed.title),
    element("link", feed.link),
    element("description", feed.subtitle),
    `<atom:link href="${escapeXml(feed.url)}" rel="self"/>`,
    element("lastBuildDate", changed && rfc2822(changed)),
    "\n",
    ...feed.items.map(rssItem),
    "</channel></rss>\n",
  ].flat();
}

/** `fix` is what to say if the feed is too large. */
export function feedToXml(feed: Feed, fix: string): string | Uint8Array {
  const parts = [DECLARATION, ...(feed.format === "atom" ? atom(feed) : rss(feed))];
  const length = parts.reduce((sum, part) => sum + (typeof part === "string" ? part : part.text).length, 0);
  if (length < LONG_TEXT) return parts.map((part) => (typeof part === "string" ? part : escapeXml(part.text))).join("");
  const size = writeXml(parts);
  if (size > MAX_BYTES) throw new TextError("the feed would be larger than the limit of 2 GB", { fix });
  const bytes = Buffer.allocUnsafe(size);
  writeXml(parts, bytes);
  return bytes;
}
