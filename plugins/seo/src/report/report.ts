import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Host } from "@site/core";
import type { SeoSettings } from "../settings.ts";
import { number, plural } from "./checks.ts";
import { brokenTargets, grade } from "./grade.ts";
import { type Inspection, inspect } from "./inspect.ts";
import { LinkChecker } from "./links.ts";
import { reportPage } from "./page.ts";

export const REPORT_FILE = "seo_report.html";
const LIST_PAGES_CHECKED = 2;

export function reportOnPages(settings: SeoSettings, host: Host): void {
  const inspections: Inspection[] = [];
  let links: LinkChecker;

  host.hooks.outputs_planned.tap("seo", (outputs) => {
    links = new LinkChecker(outputs, settings.SITEURL);
  });
  // After other plugins, but before the enhancer, whose tags would only lengthen the search.
  host.hooks.page_rendered.tap({ name: "seo-report", stage: 99 }, (html, output) => {
    // Further pages of a list only repeat its template and the articles' own links.
    if (output.content?.status === "draft" || (output.pageNumber ?? 1) > LIST_PAGES_CHECKED) return;
    inspections.push(inspect(html, output, links));
  });
  host.hooks.finalized.tap("seo", async () => {
    const graded = grade(inspections, settings, links);
    await writeFile(join(host.root, REPORT_FILE), reportPage(graded, brokenTargets(inspections), settings));
    const failing = graded.filter(({ problems }) => problems > 0).length;
    host.info(`${REPORT_FILE}: ${plural(graded.length, "page")} checked, ${number(failing)} with problems`);
  });
}
