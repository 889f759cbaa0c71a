/** Atom and RSS feeds, as a built-in plugin. */

import { feedToXml } from "@site/formats";
import { encodeUrl, escapeStrayTags, groupBy, isAbsoluteUrl, plainText, rebaseAddresses } from "@site/text";
import type { Content, Site } from "../contracts/content.ts";
import type { DateTime } from "../contracts/dates.ts";
import type { Hooks, Host } from "../contracts/host.ts";
import type { Body, Feed, FeedItem, NewFeed, NewOutput } from "../contracts/outputs.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import type { ContentItem } from "../model/content.ts";
import { ordered } from "../model/ordering.ts";
import { fillPattern } from "../model/patterns.ts";

/** What one pair of feeds, Atom and RSS, is about. */
interface Topic {
  /** The start of its settings' names. */
  setting: string;
  name?: string;
  fields: Record<string, string>;
  articles(): Content[];
}

function topicsOf(site: Site): Topic[] {
  const inOrder = (articles: Content[]): Content[] =>
    ordered(articles as ContentItem[], site.settings.ARTICLE_ORDER_BY);
  const everything = [...site.articles, ...site.translations];
  return [
    { setting: "FEED", fields: {}, articles: () => site.articles },
    { setting: "FEED_ALL", fields: {}, articles: () => inOrder(everything) },
    ...[...site.categories, ...site.authors, ...site.tags].map(([{ kind, name, slug }, articles]) => ({
      setting: `${kind.toUpperCase()}_FEED`,
      name,
      fields: { slug, name },
      articles: () => articles,
    })),
    ...[...groupBy(everything, ({ lang }) => lang)].map(([lang, articles]) => ({
      setting: "TRANSLATION_FEED",
      fields: { lang },
      articles: () => inOrder(articles),
    })),
  ];
}

function join(base: string, url: string): string {
  if (isAbsoluteUrl(url)) return url;
  const root = url.startsWith("/") ? (/^(?:\w+:)?\/\/[^/]*/.exec(base)?.[0] ?? "") : `${base.replace(/\/$/, "")}/`;
  return root + url;
}

/** Feed readers know an entry by this, so it stays exactly what Pelican wrote. */
function tagUri(link: string, date: DateTime): string {
  const [, host, pathname, fragment = ""] =
    /^(?:(?:[\w+.-]+:)?\/\/(?:[^/@]*@)?([^/:]*)(?::\d*)?)?([^?#]*)[^#]*(#.*)?/.exec(link) ?? [];
  return `tag:${host?.toLowerCase() || "None"},${date.strftime("%F")}:${pathname}${fragment}`;
}

/** A feed is read elsewhere, where a relative address leads nowhere. */
function withFullAddresses(html: string, pageUrl: string): string {
  return isAbsoluteUrl(pageUrl) ? rebaseAddresses(html, pageUrl) : html;
}

function itemOf(source: Content, format: Feed["format"], settings: Settings): FeedItem {
  const address = join(settings.SITEURL, source.url);
  const link = encodeUrl(address);
  const published = source.date as DateTime;
  const summaryOnly = format === "rss" && settings.RSS_FEED_SUMMARY_ONLY;
  return {
    source,
    title: plainText(escapeStrayTags(source.title)),
    link: settings.FEED_APPEND_REF ? `${link}${link.includes("?") ? "&" : "?"}ref=feed` : link,
    id: tagUri(address, published),
    summary: summaryOnly || source.summary !== source.content ? withFullAddresses(source.summary, link) : undefined,
    content: summaryOnly ? undefined : withFullAddresses(source.content, link),
    author: (source.metadata.author ?? source.authors[0] ?? "").toString(),
    categories: [...new Set([...(source as ContentItem).filedUnder, ...source.tags])].map(({ name }) => name),
    published,
    updated: source.modified,
  };
}

async function renderFeed(
  { path, url, format, title, articles }: NewFeed,
  settings: Settings,
  hooks: Hooks,
): Promise<Body> {
  const feed: Feed = {
    format,
    path,
    title: plainText(escapeStrayTags(title)),
    subtitle: String(settings.SITESUBTITLE || ""),
    link: encodeUrl(`${settings.SITEURL}/`),
    url: encodeUrl(join(settings.FEED_DOMAIN, url ?? path)),
    items: articles.slice(0, settings.FEED_MAX_ITEMS || undefined).map((article) => itemOf(article, format, settings)),
  };
  await hooks.feed_generated.promise(feed);
  return feedToXml(feed, "Lower FEED_MAX_ITEMS, or move large pictures and tables out of the posts and into files.");
}

/** The output for a plugin's feed. */
export function feedOutput(feed: NewFeed, settings: Settings, hooks: Hooks): NewOutput {
  if (!["atom", "rss"].includes(feed.format) || typeof feed.title !== "string" || !Array.isArray(feed.articles))
    throw new SiteError('a feed needs a path, a title, a list of articles, and the format "atom" or "rss"');
  const undated = feed.articles.find((item) => !item.date);
  if (undated)
    throw new SiteError(`it has no date, so it cannot be in the feed ${feed.path}`, { file: undated.source_path });
  return { path: feed.path, kind: "feed", render: () => renderFeed(feed, settings, hooks) };
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.outputs_planned.tap("feeds", (outputs, site) => {
    for (const topic of topicsOf(site)) {
      for (const format of ["atom", "rss"] as const) {
        const setting = `${topic.setting}_${format.toUpperCase()}`;
        const pattern = settings[setting] as string | null | undefined;
        if (!pattern) continue;
        const fields = { ...topic.fields };
        const fill = (text: string): string => fillPattern(text, setting, (name) => fields[name]);
        // By default, an author and a category of one name want the same file.
        if (fields.slug && outputs.get(fill(pattern))?.kind === "feed")
          fields.slug += `-${topic.setting.replace("_FEED", "").toLowerCase()}`;
        const [path, url] = [fill(pattern), fill((settings[`${setting}_URL`] as string | undefined) || pattern)];
        // A feed that the user ships or writes as a template wins, as in Pelican.
        if (["static", "other"].includes(outputs.get(path)?.kind ?? "")) continue;
        const origin = `the feed ${setting}${topic.name ? ` of ${topic.name}` : ""}`;
        const title = topic.name ? `${settings.SITENAME} - ${topic.name}` : settings.SITENAME;
        const render = (): Promise<Body> =>
          renderFeed({ path, url, format, title, articles: topic.articles() }, settings, host.hooks);
        outputs.add({ path, kind: "feed", origin, render });
      }
    }
  });
}
