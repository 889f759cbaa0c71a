import type { Check, Level, Subject } from "./checks.ts";

/** One thing that is wrong, on any number of pages. */
export interface Cause {
  check: Check;
  level: Level;
  words: string;
  /** The files of the pages that have it. */
  sources: string[];
}

export interface Result {
  level: Level;
  causes: Cause[];
}

const PASSED: Result = { level: "good", causes: [] };
const MANY_PAGES = 10;

/** Such a cause is in the theme or in a habit, so it says nothing of which page is worst. */
export function isShared({ sources }: Cause): boolean {
  return sources.length >= MANY_PAGES;
}

function mostImportantFirst(a: Cause, b: Cause): number {
  return (
    Number(b.level === "problem") - Number(a.level === "problem") ||
    b.check.weight - a.check.weight ||
    b.sources.length - a.sources.length ||
    (a.words < b.words ? -1 : 1)
  );
}

/** Gathers what the checks find by its cause. */
export class Causes {
  readonly #byWords = new Map<string, Cause>();

  run(check: Check, page: Subject): Result {
    const measure = (check.estimate ?? check.measure)(page);
    const level = check.level(measure, page);
    if (level === "good") return PASSED;
    const causes = check.causes(measure, page).map((words) => {
      const cause = this.#byWords.get(words) ?? { check, level, words, sources: [] };
      this.#byWords.set(words, cause);
      cause.sources.push(page.content.relative_source_path);
      return cause;
    });
    return { level, causes };
  }

  ranked(): Cause[] {
    return [...this.#byWords.values()].sort(mostImportantFirst);
  }
}
