import type { Host, Outputs, Settings } from "@site/core";
import { blockedCrawlers } from "./crawlers.ts";
import { oneLine, type RobotsSettings } from "./settings.ts";

type Rule = RobotsSettings["ROBOTS_RULES"][number];

export const PERMISSIVE = "# This is not the production build.\nUser-agent: *\nAllow: /\n";

/** A path without a leading slash is within the site, which may be in a folder of its host. */
function pathPattern(path: string, siteUrl: string): string {
  const folder = siteUrl.replace(/^(?:https?:)?\/\/[^/]*/i, "");
  const rooted = path.startsWith("/") ? path : `${folder}/${path}`;
  return oneLine(rooted).replace(/[^!-~]+|#/g, encodeURIComponent);
}

function group(rule: Rule, siteUrl: string): string[] {
  const paths = (field: string, list: string[]): string[] =>
    [...new Set(list)].filter(Boolean).map((path) => `${field}: ${pathPattern(path, siteUrl)}`);
  const rules = [...paths("Disallow", rule.disallow), ...paths("Allow", rule.allow)];
  return [
    ...rule.user_agent.map((name) => `User-agent: ${name}`),
    // A group without a rule would run on into the next one.
    ...(rules.length > 0 ? rules : ["Allow: /"]),
    ...(rule.crawl_delay === undefined ? [] : [`Crawl-delay: ${rule.crawl_delay}`]),
  ];
}

function sitemapLines(given: string[], outputs: Outputs, siteUrl: string): string[] {
  const planned = ["sitemap.xml", "sitemap.txt"].filter((path) => outputs.get(path));
  const addresses = [...given, ...planned]
    .map((address) => (address.includes("://") ? address : `${siteUrl}/${address.replace(/^\//, "")}`))
    .map((address) => oneLine(address).replaceAll(" ", "%20"))
    .filter((address) => /^https?:\/\//i.test(address));
  return [...new Set(addresses)].map((address) => `Sitemap: ${address}`);
}

export function robotsTxt(settings: Settings & RobotsSettings, outputs: Outputs, host: Host): string {
  const added = { disallow: [] as string[], sitemaps: [...settings.ROBOTS_SITEMAPS] };
  host.hooks.robots_txt.call(added, outputs);

  const blocked = blockedCrawlers(settings);
  const hasDefault = settings.ROBOTS_RULES.some((rule) => rule.user_agent.includes("*"));
  const rules: Rule[] = [
    ...(hasDefault ? [] : [{ user_agent: ["*"], allow: [], disallow: [] }]),
    ...settings.ROBOTS_RULES,
  ];
  const sections = [
    // A crawler reads only the group that names it, so each group repeats the disallowed pages.
    ...rules.map((rule) => group({ ...rule, disallow: [...rule.disallow, ...added.disallow] }, settings.SITEURL)),
    blocked.length > 0 ? group({ user_agent: blocked, allow: [], disallow: ["/"] }, "") : [],
    sitemapLines(added.sitemaps, outputs, settings.SITEURL),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
