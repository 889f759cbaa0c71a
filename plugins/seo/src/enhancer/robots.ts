import {
  escapeHtml,
  type Host,
  insertIntoHead,
  type Output,
  type Outputs,
  type Plugin,
  type SyncHook,
} from "@site/core";
import { fileAddress, siteFolder } from "../addresses.ts";
import { isOn } from "../fields.ts";
import { readHead } from "../head.ts";
import type { SeoSettings } from "../settings.ts";
import { attribute, replaceTag } from "../tags.ts";

// The robots plugin declares the same two hooks, and fires them when it is active.
declare module "@site/core" {
  interface Hooks {
    robots_txt: SyncHook<[rules: { disallow: string[]; sitemaps: string[] }, outputs: Outputs]>;
    robots_meta: SyncHook<[directives: string[], output: Output]>;
  }
}

export const hooks: Plugin["hooks"] = { robots_txt: "sync", robots_meta: "sync" };

function disallowedPaths(outputs: Outputs, siteUrl: string): string[] {
  const pages = [...outputs].filter((output) => output.kind !== "static");
  if (!pages.some((page) => isOn(page.content, "disallow"))) return [];
  const folder = siteFolder(siteUrl);
  return pages
    .sort((a, b) => (a.url < b.url ? -1 : 1))
    .flatMap(({ url, content }, index) => {
      if (!isOn(content, "disallow")) return [];
      // A rule is a prefix: without the `$`, that for `/docs/` would also hide `/docs/intro/`.
      const end = pages[index + 1]?.url.startsWith(url) ? "$" : "";
      return folder + url.replaceAll("*", "%2A").replaceAll("$", "%24") + end;
    });
}

function robotsTxt(outputs: Outputs, settings: SeoSettings, host: Host): string {
  const rules = { disallow: [] as string[], sitemaps: ["sitemap.xml", "sitemap.txt"].filter((at) => outputs.get(at)) };
  host.hooks.robots_txt.call(rules, outputs);
  const sitemaps = new Set(rules.sitemaps.map((given) => fileAddress(given, settings.SITEURL)));
  const lines = [
    "User-agent: *",
    ...(rules.disallow.length > 0 ? rules.disallow.map((path) => `Disallow: ${path}`) : ["Allow: /"]),
    ...[...sitemaps].filter(Boolean).map((address) => `\nSitemap: ${address}`),
  ];
  return `${lines.join("\n")}\n`;
}

function withDirectives(html: string, directives: string[]): string {
  const theirs = readHead(html).metas.get("robots");
  const present: string[] =
    (theirs &&
      attribute(theirs, "content")
        ?.toLowerCase()
        .match(/[^,\s]+(?:\s+[^,\s]+)*/g)) ||
    [];
  if (directives.every((directive) => present.includes(directive))) return html;
  const kept = present.filter((directive) => directive !== "all" && !directives.includes(`no${directive}`));
  const tag = `<meta name="robots" content="${escapeHtml([...new Set([...kept, ...directives])].join(", "))}">`;
  return theirs ? replaceTag(html, theirs, tag) : insertIntoHead(html, `${tag}\n`);
}

/** Writes robots.txt and the meta tag itself, for a site without the robots plugin. */
function standAlone(settings: SeoSettings, host: Host): void {
  host.hooks.outputs_planned.tap({ name: "seo", stage: 100 }, (outputs) => {
    if (!outputs.get("robots.txt") && !outputs.isForeign("robots.txt")) {
      outputs.add({ path: "robots.txt", render: () => robotsTxt(outputs, settings, host) });
    } else if (settings.SEO_ENHANCER_SITEMAP_URL || disallowedPaths(outputs, settings.SITEURL).length > 0) {
      host.warn("The site has its own robots.txt, so the generated rules are not written", {
        fix: `Remove that file, or merge this into it:\n${robotsTxt(outputs, settings, host)}`,
      });
    }
  });
  const { page_rendered, robots_meta } = host.hooks;
  page_rendered.tap("seo", (html, output) => {
    const directives: string[] = [];
    robots_meta.call(directives, output);
    return directives.length > 0 ? withDirectives(html, directives) : html;
  });
}

export function addRobotsRules(settings: SeoSettings, host: Host): void {
  host.hooks.robots_txt.tap("seo", (rules, outputs) => {
    for (const path of disallowedPaths(outputs, settings.SITEURL)) rules.disallow.push(path);
    if (settings.SEO_ENHANCER_SITEMAP_URL) rules.sitemaps.push(settings.SEO_ENHANCER_SITEMAP_URL);
  });
  host.hooks.robots_meta.tap("seo", (directives, { content }) => {
    if (isOn(content, "noindex")) directives.push("noindex");
  });
  if (!host.plugins.includes("@site/plugin-robots")) standAlone(settings, host);
}
