import type { Host, Settings } from "@site/core";
import { listEntries } from "./entries.ts";
import { asExtended, isExtended } from "./extended.ts";
import { sitemapFiles } from "./files.ts";
import type { SitemapSettings } from "./settings.ts";
import { STYLESHEET, STYLESHEET_PATH } from "./stylesheet.ts";

export { settingsSchema } from "./settings.ts";

export function initialize(settings: Settings & SitemapSettings, host: Host): void {
  // After every other plugin: how many files the sitemap takes depends on the pages that they add.
  host.hooks.outputs_planned.tap({ name: "sitemap", stage: Number.MAX_SAFE_INTEGER }, (outputs) => {
    const entries = listEntries(outputs, settings, host);
    const files = isExtended(settings)
      ? sitemapFiles(asExtended(entries, settings), "xml", settings.SITEURL, STYLESHEET_PATH)
      : sitemapFiles(entries, settings.SITEMAP.format, settings.SITEURL);
    const own = [...files.keys()].map((path) => outputs.get(path)).find(Boolean);
    if (own) {
      host.warn(`The site has its own ${own.path} (from ${own.origin}), so no sitemap is generated`, {
        fix: 'Remove that file, or add "sitemap" to PLUGINS_DISABLED.',
      });
      return;
    }
    if (host.mode === "build" && !/^https?:\/\//i.test(settings.SITEURL)) {
      host.warn("Search engines will refuse the sitemap: without a full SITEURL its addresses are relative", {
        fix: 'Set SITEURL, such as "https://example.org", for the build that you publish.',
      });
    }
    if (isExtended(settings) && !outputs.get(STYLESHEET_PATH)) files.set(STYLESHEET_PATH, STYLESHEET);
    for (const [path, text] of files) outputs.add({ path, render: () => text });
  });
}
