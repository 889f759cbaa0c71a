import type { Host } from "@site/core";
import { enhancePages } from "./enhancer/enhance.ts";
import { addRobotsRules } from "./enhancer/robots.ts";
import { REPORT_FILE, reportOnPages } from "./report/report.ts";
import type { SeoSettings } from "./settings.ts";

export { hooks } from "./enhancer/robots.ts";
export { settingsSchema } from "./settings.ts";

export function initialize(settings: SeoSettings, host: Host): void {
  // Where the site folder is also the content folder, the report would otherwise be published.
  settings.IGNORE_FILES = [...settings.IGNORE_FILES, REPORT_FILE];
  if (settings.SEO_ENHANCER) {
    enhancePages(settings, host);
    addRobotsRules(settings, host);
  }
  if (settings.SEO_REPORT && host.mode === "build") reportOnPages(settings, host);
}
