import type { Content, DateTime, Host, Output, Outputs, Settings, SyncHook } from "@site/core";
import * as v from "valibot";
import { frequencySchema, prioritySchema, type SitemapSettings } from "./settings.ts";

export interface Entry {
  output: Output;
  address: string;
  /** ISO 8601. */
  lastModified: string | undefined;
  frequency: string;
  priority: string;
  /** The page in every listed language, its own included; empty if there is only one. */
  languages: { lang: string; address: string }[];
}

const ERROR_PAGE = /^(?:404|500)(?:\/index)?\.html?$/;
const NO_INDEX = /\bnoindex\b|(?:^|,)\s*none\b/i;

/** Declared by the robots and SEO plugins. */
type RobotsMetaHook = SyncHook<[directives: string[], output: Output]>;

function isOn(flag: unknown): boolean {
  return flag !== undefined && /^(?:true|yes|on|1)$/i.test(String(flag).trim());
}

function wantsIndexing({ status, metadata }: Content): boolean {
  return (
    status === "published" &&
    !(isOn(metadata.noindex) || isOn(metadata.disallow) || isOn(metadata.private)) &&
    !metadata.external_canonical &&
    !NO_INDEX.test(String(metadata.robots ?? ""))
  );
}

function isIndexable(output: Output): boolean {
  if (ERROR_PAGE.test(output.path)) return false;
  if (output.content) return wantsIndexing(output.content);
  return output.kind !== "static" && output.kind !== "feed" && /\.html?$/i.test(output.path);
}

function isMarkedNoIndex(output: Output, hook: RobotsMetaHook | undefined): boolean {
  const directives: string[] = [];
  hook?.call(directives, output);
  return directives.some((directive) => NO_INDEX.test(directive));
}

function lastChange(contents: Content[]): DateTime | undefined {
  let last: DateTime | undefined;
  for (const content of contents) {
    const changed = content.modified ?? content.date;
    if (changed && (!last || changed.timestamp() > last.timestamp())) last = changed;
  }
  return last;
}

/** The pages that search engines should index, by address. */
export function listEntries(outputs: Outputs, settings: Settings & SitemapSettings, host: Host): Entry[] {
  const { changefreqs, priorities, exclude } = settings.SITEMAP;
  const patterns = exclude.map((pattern) => new RegExp(pattern));
  // Patterns in use are written both ways: `^tag/` and `^/tag/`.
  const isExcluded = ({ url }: Output): boolean =>
    patterns.some((pattern) => [url, `/${url}`, readable(url)].some((text) => text.search(pattern) >= 0));
  const robotsMeta = "robots_meta" in host.hooks ? (host.hooks.robots_meta as RobotsMetaHook) : undefined;
  const listed = [...outputs].filter(
    (output) => !output.unlisted && isIndexable(output) && !isExcluded(output) && !isMarkedNoIndex(output, robotsMeta),
  );
  const addressOf = (output: Output): string => `${settings.SITEURL}/${output.url}`;
  const translated = listed.filter((output) => output.content?.translations.length);
  // Each subsite has its own object for a source. The copy in the source's language comes last, and counts.
  const rank = ({ subsite, content }: Output): number =>
    subsite ? (subsite.toLowerCase() === content?.lang ? 2 : 0) : 1;
  translated.sort((a, b) => rank(a) - rank(b));
  const outputOf = new Map(translated.map((output) => [output.content?.source_path, output]));

  function languagesOf(content: Content): Entry["languages"] {
    if (content.translations.length === 0) return [];
    const languages = [content, ...content.translations].flatMap((version) => {
      const output = outputOf.get(version.source_path);
      return output ? [{ lang: version.lang.replaceAll("_", "-"), address: addressOf(output) }] : [];
    });
    return languages.length > 1 ? languages : [];
  }

  function own<T>(content: Content | undefined, key: string, schema: v.GenericSchema<unknown, T>): T | undefined {
    if (content?.metadata[key] === undefined) return undefined;
    const result = v.safeParse(schema, content.metadata[key]);
    if (result.success) return result.output;
    host.warn(`"${key}" ${result.issues[0].message}, so the sitemap ignores it`, { file: content.source_path });
    return undefined;
  }

  const entries = listed.map((output): Entry => {
    const { content } = output;
    const group = content ? (`${content.kind}s` as const) : "indexes";
    return {
      output,
      address: addressOf(output),
      lastModified: lastChange(content ? [content] : (output.articles ?? []))?.isoformat(),
      frequency: own(content, "changefreq", frequencySchema) ?? changefreqs[group],
      priority: String(own(content, "priority", prioritySchema) ?? priorities[group]),
      languages: content ? languagesOf(content) : [],
    };
  });
  return entries
    .sort((a, b) => (a.address < b.address ? -1 : 1))
    .filter((entry, index) => entry.address !== entries[index - 1]?.address);
}

function readable(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}
