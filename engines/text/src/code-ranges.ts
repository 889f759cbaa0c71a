/** Finds the code in a source, where nothing is to be expanded. It looks at lines, and parses no more than that. */

export type Syntax = "markdown" | "rst" | "html";
export type Range = [start: number, end: number];

const HTML_CODE = /<(pre|code|script|style|textarea)(?=[\s>])[\s\S]*?(?:<\/\1\s*>|$)/.source;
const WITHIN_PARAGRAPH = /(?:[^\n]|\n(?![ \t]*\n)){1,2000}?/.source;
const INLINE_CODE: Record<Syntax, RegExp> = {
  html: new RegExp(HTML_CODE, "gi"),
  // An element that is never closed is more likely a mention of its name.
  markdown: new RegExp(
    `(?<![\`\\\\])(\`+)(?!\`)${WITHIN_PARAGRAPH}(?<!\`)\\1(?!\`)|<(pre|code|script|style)(?=[\\s>])[\\s\\S]{0,20000}?</\\2\\s*>`,
    "gi",
  ),
  rst: new RegExp(`\`\`${WITHIN_PARAGRAPH}\`\`|:(?:code|literal|math|samp):\`[^\`]*\``, "g"),
};

const QUOTE_MARKS = /^(?: {0,3}> ?)+/;
const FENCE = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?!.*`)|~{3,})(.*)/;
/** MyST writes these with fences, and they hold text. */
const TEXT_DIRECTIVE =
  /^\{(?:admonition|attention|caution|danger|dropdown|error|figure|hint|important|note|seealso|tip|warning)\}/;
const HOLDS_INDENTED_TEXT = /^(?:(?:[-*+:]|\d+[.)]|!!!|\?\?\?\+?|\[\^.*\]:)\s|<[a-z])/i;
const RST_CODE_START = /^\.\. +(?:code|code-block|sourcecode|math) *::|^(?!\.\. ).*::$/;

function indentOf(line: string): number {
  return (/^[ \t]*/.exec(line)?.[0] ?? "").replaceAll("\t", "    ").length;
}

/** Gives a test, to be called for every line in order, of whether it is in a block of code. */
function markdownLines(): (line: string) => boolean {
  let fence = "";
  let textFence = "";
  let mayStartCode = true;
  /** The indents of the open list items, and of their like. */
  let containers: number[] = [];
  return (written) => {
    const line = written.replace(QUOTE_MARKS, "");
    const [, marks, info = ""] = FENCE.exec(line) ?? [];
    if (fence) {
      if (marks?.startsWith(fence) && !info.trim()) fence = "";
      return true;
    }
    const [text, indent] = [line.trim(), indentOf(line)];
    if (!text) {
      mayStartCode = true;
      return false;
    }
    containers = containers.filter((outer) => outer < indent);
    const inner = containers.at(-1);
    if (mayStartCode && indent >= (inner === undefined ? 4 : inner + 6)) return true;
    if (HOLDS_INDENTED_TEXT.test(text)) containers.push(indent);
    mayStartCode = text.startsWith("#") || Boolean(marks);
    if (marks && TEXT_DIRECTIVE.test(info)) textFence = marks;
    else if (marks === textFence && !info.trim()) textFence = "";
    else fence = marks ?? "";
    return Boolean(marks);
  };
}

function rstLines(): (line: string) => boolean {
  /** The indent of the line that announced code. */
  let outer = Infinity;
  let isDoctest = false;
  return (line) => {
    const [text, indent] = [line.trim(), indentOf(line)];
    isDoctest = text.startsWith(">>> ") || (isDoctest && text !== "");
    if (!text) return false;
    if (indent > outer || isDoctest) return true;
    const bullet = /^(?:[-*+]|\d+\.|#\.) +/.exec(text)?.[0] ?? "";
    outer = RST_CODE_START.test(text.slice(bullet.length)) ? indent + bullet.length : Infinity;
    return false;
  };
}

/** The stretches of a text that are code, in order. */
export function codeRanges(text: string, syntax: Syntax): Range[] {
  const isCode = syntax === "html" ? () => false : syntax === "rst" ? rstLines() : markdownLines();
  const ranges: Range[] = [];
  let [proseStart, at] = [0, 0];
  const endProse = (): void => {
    for (const { index, 0: code } of text.slice(proseStart, at).matchAll(INLINE_CODE[syntax])) {
      ranges.push([proseStart + index, proseStart + index + code.length]);
    }
  };
  for (const line of text.split("\n")) {
    const next = at + line.length + 1;
    if (isCode(line)) {
      endProse();
      ranges.push([at, next]);
      proseStart = next;
    }
    at = next;
  }
  endProse();
  return ranges;
}
