/** Atom and RSS feeds, as a built-in plugin. */

import { plainText, rebaseAddresses } from "@site/text";
import type { Content, Site } from "../contracts/content.ts";
import type { DateTime } from "../contracts/dates.ts";
import type { Host } from "../contracts/host.ts";
import type { Feed, FeedItem } from "../contracts/outputs.ts";
import type { Settings } from "../contracts/settings.ts";
import { groupBy } from "../data/records.ts";
import { encodeUrl, isAbsoluteUrl } from "../files/urls.ts";
import type { ContentItem } from "../model/content.ts";
import { ordered } from "../model/ordering.ts";
import { fillPattern } from "../model/patterns.ts";
import { feedToXml } from "./feed-xml.ts";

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
    title: plainText(source.title),
    link: settings.FEED_APPEND_REF ? `${link}${link.includes("?") ? "&" : "?"}ref=feed` : link,
    id: tagUri(address, published),
    summary: summaryOnly || source.summary !== source.content ? withFullAddresses(source.summary, link) : undefined,
    content: summaryOnly ? undefined : withFullAddresses(source.content, link),
    author: (source.metadata.author ?? source.authors[0] ?? "").toString(),
    categories: [...(source.category ? [source.category] : []), ...source.tags].map(({ name }) => name),
    published,
    updated: source.modified,
  };
}

export function initialize(settings: Settings, host: Host): void {
  const render = async (topic: Topic, format: Feed["format"], path: string, url: string): Promise<string> => {
    const feed: Feed = {
      format,
      path,
      title: plainText(topic.name ? `${settings.SITENAME} - ${topic.name}` : settings.SITENAME),
      subtitle: String(settings.SITESUBTITLE || ""),
      link: encodeUrl(`${settings.SITEURL}/`),
      url: encodeUrl(join(settings.FEED_DOMAIN, url)),
      items: topic
        .articles()
        .slice(0, settings.FEED_MAX_ITEMS || undefined)
        .map((article) => itemOf(article, format, settings)),
    };
    await host.hooks.feed_generated.promise(feed);
    return feedToXml(feed);
  };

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
        outputs.add({ path, kind: "feed", origin, render: () => render(topic, format, path, url) });
      }
    }
  });
}
