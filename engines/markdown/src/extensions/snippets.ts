import type { MarkdownIt } from "markdown-it";
import { isOn, type Options } from "../configuration.ts";
import { beforeParsing, type Inclusion } from "./inclusion.ts";

const SCISSORS = /^([ \t]*)(;*)-+8<-+(?:[ \t]+(?:"(.+)"|'(.+)'))?$/;
const SECTION = /(?<![;-])-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([\w-]+)[ \t]*\]/;
const TARGET = /^(.*?)(?::([a-z][\w-]*)|:([\d:,-]*))?$/is;

/** The lines that `4:6,9:` names. A negative number counts from the end. */
function pickLines(lines: string[], ranges: string): string[] {
  return ranges.split(",").flatMap((range) => {
    const [first = 0, last] = range.split(":").map(Number);
    return lines.slice(first > 0 ? first - 1 : first, last && last < 0 ? lines.length + last + 1 : last || undefined);
  });
}

function pickSection(lines: string[], name: string): string[] | undefined {
  const indexOf = (edge: string): number =>
    lines.findIndex((line) => SECTION.exec(line)?.slice(1).join() === `${edge},${name}`);
  const [start, end] = [indexOf("start"), indexOf("end")];
  return start < 0 ? undefined : lines.slice(start + 1, end < 0 ? undefined : end);
}

function dedent(lines: string[]): string[] {
  const width = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(width));
}

/** `--8<-- "file"`, `"file:4:6"` or `"file:section"`; or a file on each line between two `--8<--`. */
export function useSnippets(markdown: MarkdownIt, options: Options): void {
  const folders = [options.base_path ?? "."].flat().map(String);
  const appended = [options.auto_append ?? []].flat().map((name) => `\n\n--8<-- "${name}"`);

  function snippet(target: string, indent: string, inclusion: Inclusion): string | undefined {
    if (target.startsWith(";")) return undefined;
    const [, name = "", section, ranges] = TARGET.exec(target) ?? [];
    return inclusion.include(name, folders, (text) => {
      const all = text.split("\n");
      const picked = section ? pickSection(all, section) : ranges ? pickLines(all, ranges) : all;
      if (!picked) return inclusion.skip(`"${name}" has no section "${section}".`, "Mark it with --8<-- [start:name].");
      const lines = picked.filter((line) => !SECTION.test(line));
      const part = picked !== all && isOn(options.dedent_subsections) ? dedent(lines) : lines;
      return expand(part.join("\n"), inclusion).replace(/^/gm, indent);
    });
  }

  function expand(text: string, inclusion: Inclusion): string {
    if (!text.includes("-8<-")) return text;
    let isInList = false;
    return inclusion.mapLines(text, (line) => {
      const [scissors, indent = "", escaped, double, single] = SCISSORS.exec(line) ?? [];
      if (escaped) return line.replace(";", "");
      const target = double ?? single;
      if (target) return snippet(target.trim(), indent, inclusion);
      if (scissors) isInList = !isInList;
      if (scissors || SECTION.test(line)) return undefined;
      return isInList && line.trim() ? snippet(line.trim(), line.slice(0, line.search(/\S/)), inclusion) : line;
    });
  }

  beforeParsing(markdown, "snippets", (text, inclusion) => expand(text + appended.join(""), inclusion));
}
