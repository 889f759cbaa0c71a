import type { DateTime as EngineDate } from "@site/dates";
import { ENGLISH, strftime } from "@site/dates";
import type { DateTime } from "../contracts/dates.ts";
import type { Feed, FeedItem } from "../contracts/outputs.ts";

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML has no way to write control characters, so they are dropped. */
function xml(text: string): string {
  return text.toWellFormed().replace(/[&<>"]|[^\t\n\r -\ufffd]/g, (character) => ESCAPES[character] ?? "");
}

function element(name: string, text: string | undefined, attributes: string = ""): string {
  return text === undefined ? "" : `<${name}${attributes}>${xml(text)}</${name}>`;
}

const rfc3339 = (date: DateTime): string => date.isoformat({ timespec: "seconds" });
const rfc2822 = (date: DateTime): string => strftime(date as EngineDate, "%a, %d %b %Y %T %z", ENGLISH);

/** Never the time of the build, so that an unchanged feed stays unchanged. */
function lastChange({ items }: Feed): DateTime | undefined {
  const dates = items.flatMap(({ published, updated }) => (updated ? [published, updated] : [published]));
  return dates.sort((a, b) => b.timestamp() - a.timestamp())[0];
}

function atomEntry(item: FeedItem): string {
  return [
    "<entry>",
    element("title", item.title),
    `<link href="${xml(item.link)}" rel="alternate"/>`,
    element("published", rfc3339(item.published)),
    element("updated", rfc3339(item.updated ?? item.published)),
    `<author>${element("name", item.author)}</author>`,
    element("id", item.id),
    element("summary", item.summary, ' type="html"'),
    element("content", item.content, ' type="html"'),
    ...item.categories.map((term) => `<category term="${xml(term)}"/>`),
    "</entry>\n",
  ].join("");
}

function atom(feed: Feed): string {
  const changed = lastChange(feed);
  return [
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    element("title", feed.title),
    `<link href="${xml(feed.link)}" rel="alternate"/><link href="${xml(feed.url)}" rel="self"/>`,
    element("id", feed.link),
    element("updated", changed ? rfc3339(changed) : "1970-01-01T00:00:00+00:00"),
    element("subtitle", feed.subtitle || undefined),
    "\n",
    ...feed.items.map(atomEntry),
    "</feed>\n",
  ].join("");
}

function rssItem(item: FeedItem): string {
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
  ].join("");
}

function rss(feed: Feed): string {
  const changed = lastChange(feed);
  return [
    '<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/"><channel>',
    element("title", feed.title),
    element("link", feed.link),
    element("description", feed.subtitle),
    `<atom:link href="${xml(feed.url)}" rel="self"/>`,
    element("lastBuildDate", changed && rfc2822(changed)),
    "\n",
    ...feed.items.map(rssItem),
    "</channel></rss>\n",
  ].join("");
}

export function feedToXml(feed: Feed): string {
  return DECLARATION + (feed.format === "atom" ? atom(feed) : rss(feed));
}
