import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Host } from "@site/core";
import type { SeoSettings } from "../settings.ts";
import { plural } from "./checks.ts";
import { brokenTargets, type Grades, grade } from "./grade.ts";
import { type Inspection, inspect } from "./inspect.ts";
import { LinkChecker } from "./links.ts";
import { reportPage } from "./page.ts";
import { PageScanner } from "./page-scanner.ts";

export const REPORT_FILE = "seo_report.html";
const LIST_PAGES_CHECKED = 2;

function verdict({ causes: [first] }: Grades): string {
  if (first?.level !== "problem") return "No problems.";
  return `Start here: ${first.words} (${plural(first.sources.length, "page")}).`;
}

export function reportOnPages(settings: SeoSettings, host: Host): void {
  const inspections: Inspection[] = [];
  const scanner = new PageScanner();
  let links: LinkChecker;

  host.hooks.outputs_planned.tap("seo", (outputs) => {
    links = new LinkChecker(outputs, settings.SITEURL);
  });
  // After other plugins, but before the enhancer, whose tags would only lengthen the search.
  host.hooks.page_rendered.tap({ name: "seo-report", stage: 99 }, (html, output) => {
    // Further pages of a list only repeat its template and the articles' own links.
    if (output.unlisted || output.content?.status === "draft" || (output.pageNumber ?? 1) > LIST_PAGES_CHECKED) return;
    inspections.push(inspect(html, output, links, scanner));
  });
  host.hooks.finalized.tap("seo", async () => {
    const grades = grade(inspections, settings, links);
    await writeFile(join(host.root, REPORT_FILE), reportPage(grades, brokenTargets(inspections), settings));
    host.info(`${REPORT_FILE}: ${plural(grades.pages.length, "page")} checked. ${verdict(grades)}`);
  });
}
