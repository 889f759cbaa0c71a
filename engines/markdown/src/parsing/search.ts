/** The index of the next match at or after `from`; `Infinity` if there is none. */
export type Search = (pattern: RegExp, from: number) => number;

/**
 * Searches `text` for global patterns and remembers the last answer for each, so that many openers
 * without a closer do not each scan to the end.
 */
export function searchIn(text: string): Search {
  const answers = new Map<RegExp, { from: number; index: number }>();
  return (pattern, from) => {
    const last = answers.get(pattern);
    if (last && last.from <= from && from <= last.index) return last.index;
    pattern.lastIndex = from;
    const index = pattern.exec(text)?.index ?? Infinity;
    answers.set(pattern, { from, index });
    return index;
  };
}

/** Matches a sticky pattern exactly at `index`. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Drops a run of `character` from the end. The pattern `/x+$/` would take quadratic time. */
export function trimRun(text: string, character: string): string {
  let end = text.length;
  while (text[end - 1] === character) end--;
  return text.slice(0, end);
}
