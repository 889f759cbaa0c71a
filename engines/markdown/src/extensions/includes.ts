// The extensions mdx_include and markdown_include.
import { dirname } from "node:path";
import type { MarkdownIt } from "markdown-it";
import { isOn, type Options, textOption } from "../configuration.ts";
import { beforeParsing, type Inclusion } from "./inclusion.ts";

const INCLUDE = /(\\?)\{!([+-]?)([^{}]+?)!(?:lines=([\d -]+))?\}/g;
const TARGET = /^([^|]*?)(?:\[ln:([\d.,\s-]+)\]\s*)?(?:\|.*)?$/s;

/** The lines that `1 3-5` or `2-,9` names. Columns, as in `2.4`, are ignored. */
function pickLines(text: string, ranges: string): string {
  const lines = text.split("\n");
  const picked = ranges.split(/[\s,]+/).flatMap((range) => {
    const [first, last = first] = range.split("-").map((end) => Number.parseInt(end, 10));
    return range ? lines.slice((first || 1) - 1, last || undefined) : [];
  });
  return picked.join("\n");
}

/** `{! file !}`, `{! file [ln:1-4] !}` and `{!file!lines=1-4}`. After `{!-`, the file's own includes stay text. */
export function useIncludes(markdown: MarkdownIt, options: Options): void {
  function expand(text: string, inclusion: Inclusion): string {
    if (!text.includes("{!")) return text;
    const { current } = inclusion;
    const folder =
      current && isOn(options.recursive_relative_path) ? dirname(current) : textOption(options.base_path, ".");
    const replace = (written: string, backslash: string, sign: string, target: string, lines?: string): string => {
      if (backslash) return written.slice(1);
      const [, name = "", ranges = lines] = TARGET.exec(target) ?? [];
      const isRecursive = sign ? sign === "+" : isOn(options.recurs_local, true);
      return inclusion.include(name.trim(), [folder], (whole) => {
        const part = ranges ? pickLines(whole, ranges) : whole;
        return isRecursive ? expand(part, inclusion) : part;
      });
    };
    return inclusion.mapLines(text, (line) => line.replace(INCLUDE, replace));
  }
  beforeParsing(markdown, "include", expand);
}
