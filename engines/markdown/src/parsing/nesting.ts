import { TextError } from "@site/text";
import type { Env, StateBlock, Token } from "markdown-it";
import { textOf } from "./lines.ts";
import type { BlockRule } from "./rules.ts";

/** Elements inside one another. A list takes two levels: itself and its item. */
export const MAX_NESTING = 100;

const LINE_OFFSET = Symbol("lines above the nested text");

export function lineInDocument(env: Env, line: number): number {
  return ((env[LINE_OFFSET] as number | undefined) ?? 0) + line;
}

export function tooDeep(place: { line?: number; excerpt: string }): TextError {
  return new TextError(`The Markdown is nested more than ${MAX_NESTING} levels deep.`, {
    ...place,
    fix: "Nest lists, quotes and links less, or put the text in a code block.",
  });
}

export const nestingLimit: BlockRule = (state, start) => {
  if (state.level <= MAX_NESTING) return false;
  throw tooDeep({ line: lineInDocument(state.env, start) + 1, excerpt: textOf(state, start) });
};

/** Parses the content of a container, taken out of its indentation. `line` is where it starts in `outer`. */
export function parseNested(
  outer: Pick<StateBlock, "md" | "env" | "tokens" | "level">,
  text: string,
  line: number,
  parentType = "nested",
): void {
  const { md, env } = outer;
  const state = new md.block.State(text, md, env, outer.tokens);
  state.level = outer.level;
  state.parentType = parentType;
  const offset = env[LINE_OFFSET];
  env[LINE_OFFSET] = lineInDocument(env, line);
  md.block.tokenize(state, 0, state.lineMax);
  env[LINE_OFFSET] = offset;
}

/** Whether a state reads a container's content, where Python-Markdown sees neither fences nor raw HTML. */
export function isNested(state: StateBlock): boolean {
  return state.parentType === "nested";
}

/** Adds an element that holds inline text, and returns its opening token. */
export function pushLeaf(state: StateBlock, type: string, tag: string, text: string, map: Token["map"]): Token {
  const open = state.push(`${type}_open`, tag, 1);
  open.map = map;
  const inline = state.push("inline", "", 0);
  inline.content = text;
  inline.map = map;
  inline.children = [];
  state.push(`${type}_close`, tag, -1);
  return open;
}

/** Takes the `<p>` off those paragraphs, among the container's own from token `from` on, that `isTight` picks. */
export function hideParagraphs(
  state: StateBlock,
  from: number,
  isTight: (line: number, index: number) => boolean,
): void {
  const { tokens, level } = state;
  for (let index = from; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.type !== "paragraph_open" || token.level !== level || !isTight(token.map?.[0] ?? 0, index)) continue;
    // Two in a row, with a definition between them, would run together.
    if (tokens[index - 1]?.type === "paragraph_close") (tokens[index - 2] as Token).content += "\n";
    token.hidden = true;
    (tokens[index + 2] as Token).hidden = true;
  }
}
