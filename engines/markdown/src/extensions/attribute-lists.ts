import type { MarkdownIt, Token } from "markdown-it";
import type { Dialect, Options } from "../configuration.ts";
import { trimRun } from "../parsing/search.ts";
import { ownerOf, parseAttributes, setAttributes } from "./attributes.ts";

const LIST = /^\{:? *([^}\n ][^}\n]*)\}/;
/** Hugo's `{#id}`, and Jekyll's `{: .class target="_blank"}`. No set or template tag looks like these. */
const UNMISTAKABLE_LIST =
  /^\{(?=:| *[.#]):? *((?:(?:[.#]\p{L}[^\s{}]*|[\w-]+=(?:"[^"}]*"|'[^'}]*'|\w+))(?: +|(?=\})))+)\}/u;
/** These take a list at the end of their line; other blocks on a line of its own. */
const ONE_LINE = /^(?:h\d|dt|td|th)$/;

/** Escapes and entities split the text, as in `{: target="\_blank" }`. Within braces, this joins it again. */
function joinWithinBraces(children: Token[]): Token[] {
  let open: Token | undefined;
  return children.filter((token) => {
    const { type, content } = token;
    const isText = type === "text" || (/^(?:text_special|html_inline)$/.test(type) && /^[^<{}]/.test(content));
    const target = isText ? open : undefined;
    if (target) target.content += content;
    const balance = type === "text" ? content.lastIndexOf("{") - content.lastIndexOf("}") : 0;
    open = balance > 0 ? (target ?? token) : balance < 0 ? undefined : target;
    return !target;
  });
}

function applyToBlock(owner: Token, children: Token[], pattern: RegExp): void {
  const last = children.at(-1);
  if (last?.type !== "text" || !last.content.includes("}")) return;
  const text = trimRun(last.content, " ");
  if (!text.endsWith("}")) return;
  const oneLine = ONE_LINE.test(owner.tag);
  const from = oneLine
    ? text.indexOf(" {", text.lastIndexOf("}", text.length - 2) + 1) + 1
    : text.lastIndexOf("\n") + 1;
  const afterBreak = !oneLine && from === 0 && /break$/.test(children.at(-2)?.type ?? "");
  const rest = text.slice(from).trimStart();
  const list = (from > 0 || afterBreak) && pattern.exec(rest);
  if (!list || list[0] !== rest) return;

  setAttributes(owner, parseAttributes(list[1] as string));
  const before = text.slice(0, Math.max(0, from - 1));
  last.content = oneLine ? trimRun(before, " ") : before;
  if (owner.type === "heading_open") last.content = trimRun(last.content, "#").trimEnd();
  if (afterBreak && children.at(-2)?.type === "softbreak") children.splice(-2);
}

/**
 * What is left of the text after an element's list. Python-Markdown takes the list to reach to the line's last brace,
 * and puts what it could not use at the end. That shows in TeX that no extension protects.
 */
function afterList(text: string, listLength: number, likePython: boolean): string {
  const rest = text.slice(listLength);
  const last = likePython ? (rest.split("\n", 1)[0] as string).lastIndexOf("}") : -1;
  return last < 0 ? rest : `${rest.slice(last + 1)}}${rest.slice(0, last)}`;
}

function applyToInlines(children: Token[], pattern: RegExp, likePython: boolean): void {
  const open: Token[] = [];
  for (const [index, token] of children.entries()) {
    if (token.nesting > 0) open.push(token);
    const element = token.nesting < 0 ? open.pop() : /^(?:image|code_inline)$/.test(token.type) && token;
    const next = children[index + 1];
    const list = element && next?.type === "text" && pattern.exec(next.content);
    if (!list) continue;
    setAttributes(element, parseAttributes(list[1] as string));
    next.content = afterList(next.content, list[0].length, likePython);
  }
}

function applyLists(tokens: Token[], pattern: RegExp, likePython: boolean): void {
  for (let index = 0; index < tokens.length; index++) {
    const inline = tokens[index] as Token;
    if (!inline.children || !inline.content.includes("{")) continue;
    const children = joinWithinBraces(inline.children);
    inline.children = children;
    const owner = ownerOf(tokens, index);
    if (owner) applyToBlock(owner, children, pattern);
    applyToInlines(children, pattern, likePython);
  }
}

/** `{: #id .class key=value }` after a heading, a block or an inline element. */
export function useAttributeLists(markdown: MarkdownIt, _options: Options, dialect: Dialect): void {
  markdown.core.ruler.before("text_join", "attr_list", ({ tokens }) => applyLists(tokens, LIST, dialect === "pelican"));
}

/** Only the lists that cannot be meant as text. */
export function useUnmistakableLists(markdown: MarkdownIt): void {
  markdown.core.ruler.before("text_join", "attr_list", ({ tokens }) => {
    const mayHaveOne = ({ children, content }: Token): boolean =>
      children !== null && content.includes("{") && /\{(?::| *[.#])/.test(content);
    if (tokens.some(mayHaveOne)) applyLists(tokens, UNMISTAKABLE_LIST, false);
  });
}
