/** What is valid in a source, but most likely not meant. */
import { type Fault, scanHtml } from "@site/text";
import { COMMENT_IS_SHOWN, commentsIn, MAY_HAVE_COMMENT } from "../parsing/comments.ts";

const CONFLICT = /^<{7} .*$/gm;
const FENCE = /^ {0,3}(?:`{3,}|~{3,})[^`\n]*$/gm;
const YAML_HEADER = /^\s*---+[ \t]*\n(?=[\w-]+:)(.*?)^(?:---+|\.\.\.)[ \t]*$/ms;
const ONLY_YAML =
  /^(?:title|tags|category|authors?|summary|slug):[ \t]+(?:".*"|'.*'|\[.*\]|[|>][+-]?)[ \t]*$|^ {0,3}- .*|^ {1,3}[\w-]+:.*|^#.*/im;
const CUT_TITLE = /^title:[ \t]+[^\s"'#](?:(?![ \t]#).)*[ \t]#[ \t].*/im;

function placeOf(text: string, index: number): Pick<Fault, "line" | "excerpt"> {
  const line = text.slice(0, index).split("\n").length;
  return index < 0 ? {} : { line, excerpt: text.split("\n", line)[line - 1] };
}

function mergeConflict(text: string): Fault | undefined {
  if (!text.includes("\n>>>>>>> ")) return undefined;
  const start = [...text.matchAll(CONFLICT)].find(
    ({ index }) => (text.slice(0, index).match(FENCE)?.length ?? 0) % 2 === 0,
  );
  const fix = "Keep one of the two versions, and delete the lines of <<<<<<<, ======= and >>>>>>>.";
  return start && { message: "a merge conflict is left here", ...placeOf(text, start.index), fix };
}

function openComment(text: string, html: string): Fault | undefined {
  // `<` is everywhere, so the search is quicker without it.
  const last = html.includes("!--") ? scanHtml(html).at(-1)?.html : undefined;
  if (!last?.startsWith("<!--") || last.endsWith("-->")) return undefined;
  const message = "this comment is never closed, so it hides the rest of the page";
  return { message, ...placeOf(text, text.lastIndexOf(last.split("\n")[0] as string)), fix: "End it with -->." };
}

const CODE = /^ *(`{3,}|~{3,})[\s\S]*?(?:^ *\1|$(?![\s\S]))|`[^`\n]+`/gm;
const FIRST_WORDS = /(?<![\p{L}]|\{%-?\s*|\{::)\p{L}[\p{L} ]{0,30}\p{L}/u;

/** For Markdown that another program has read, which knows nothing of Obsidian's and Jekyll's comments. */
export function shownComment(text: string, html: string): Fault | undefined {
  if (!MAY_HAVE_COMMENT.test(text)) return undefined;
  const prose = text.replace(CODE, (code) => "-".repeat(code.length));
  // A reader may change the marks and keep the words, as MyST does.
  const isShown = (start: number, end: number): boolean =>
    html.includes(FIRST_WORDS.exec(prose.slice(start, end))?.[0] ?? "\0");
  const found = commentsIn(prose).find(({ index, end, isPlain }) => isPlain && isShown(index, end));
  const fix = "Delete it, or put `reader: markdown` in the header.";
  return found && { message: COMMENT_IS_SHOWN, ...placeOf(text, found.index), fix };
}

/** Slips that can be made in a source of any format. `html` is what it became. */
export function doubtsInSource(text: string, html: string): Fault[] {
  return [mergeConflict(text), openComment(text, html)].filter((doubt) => doubt !== undefined);
}

/** Where a Markdown header was not read as its writer may think. The options are those that it was read with. */
export function doubtInHeader(text: string, { yaml, hugo }: { yaml: boolean; hugo: boolean }): Fault | undefined {
  if (!hugo && /^\s*(?:\+{3}\s|\{\s*"\w+"\s*:)/.test(text)) {
    const fix = "Write it as `Key: value` lines.";
    return { message: "a TOML (+++) or JSON header is not read, as in Pelican", line: 1, fix };
  }
  const header = /^\s*---/.test(text) ? YAML_HEADER.exec(text) : null;
  const match = header?.index === 0 ? (yaml ? CUT_TITLE : ONLY_YAML).exec(header[0]) : null;
  if (!match) return undefined;
  const [message, fix] = yaml
    ? ["YAML takes the rest of this title, from the #, for a comment", "Put quotes around the title."]
    : ["this header is YAML, but is read as `Key: value` lines, as in Pelican", "Set YAML_FRONT_MATTER = True."];
  return { message, ...placeOf(text, match.index), fix };
}
