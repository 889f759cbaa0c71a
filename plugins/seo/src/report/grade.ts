import type { Content } from "@site/core";
import type { SeoSettings } from "../settings.ts";
import { type Cause, Causes, isShared } from "./causes.ts";
import { CHECKS, type Level, type Subject } from "./checks.ts";
import type { Inspection } from "./inspect.ts";
import type { LinkChecker } from "./links.ts";

export interface Graded {
  page: Subject;
  /** In the order of `CHECKS`. */
  levels: Level[];
  /** These two count only what the page does not share with many others. */
  problems: number;
  advice: number;
  /** Broken links and images without alt text. */
  defects: number;
  time: number;
}

export interface Grades {
  pages: Graded[];
  /** What matters most comes first. */
  causes: Cause[];
}

function worstFirst(a: Graded, b: Graded): number {
  return (
    b.problems - a.problems ||
    b.defects - a.defects ||
    b.advice - a.advice ||
    b.time - a.time ||
    (a.page.output.path < b.page.output.path ? -1 : 1)
  );
}

/** Runs every check on every article and page. The worst come first, and among equals the newest. */
export function grade(inspections: Inspection[], settings: SeoSettings, links: LinkChecker): Grades {
  const byTitle = new Map<string, Content[]>();
  const pages: Subject[] = [];
  for (const inspection of inspections) {
    const { content } = inspection.output;
    if (!content) continue;
    // A translation may share its title.
    const key = `${content.lang} ${(inspection.title || content.title).toLowerCase()}`;
    const namesakes = byTitle.get(key) ?? [];
    byTitle.set(key, namesakes);
    namesakes.push(content);
    pages.push(Object.assign(inspection, { content, namesakes, settings, links }));
  }
  const causes = new Causes();
  const graded = pages
    .map((page) => ({ page, results: CHECKS.map((check) => causes.run(check, page)) }))
    // Only now is it known which causes are shared.
    .map(({ page, results }): Graded => {
      const own = results.filter((result) => !result.causes.every(isShared));
      const problems = own.filter(({ level }) => level === "problem").length;
      const defects = page.brokenLinks.length + page.imagesWithoutAlt.length;
      const time = page.content.date?.timestamp() ?? 0;
      return {
        page,
        levels: results.map(({ level }) => level),
        problems,
        advice: own.length - problems,
        defects,
        time,
      };
    });
  return { pages: graded.sort(worstFirst), causes: causes.ranked() };
}

/** Each missing target with the pages that link to it, the most linked first. */
export function brokenTargets(inspections: Inspection[]): [target: string, sources: string[]][] {
  const sources = new Map<string, string[]>();
  for (const { output, brokenLinks } of inspections) {
    for (const target of brokenLinks) {
      if (!sources.has(target)) sources.set(target, []);
      sources.get(target)?.push(output.content?.relative_source_path ?? output.path);
    }
  }
  return [...sources].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || (a < b ? -1 : 1));
}
