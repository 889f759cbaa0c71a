// Leaves out what is plainly a comment of Obsidian or Jekyll. What only may be one stays, with a note.
import type { MarkdownIt } from "markdown-it";
import { commentAt, MAY_HAVE_COMMENT, noteShownComment } from "../parsing/comments.ts";
import { firstCharacter, indentOf, startOf } from "../parsing/lines.ts";
import type { BlockRule, InlineRule } from "../parsing/rules.ts";

const FIX = "To hide it, put a line of just %% above it and below it. To show it, put it between backticks.";

function commentEnd(state: { src: string }, start: number): number {
  const comment = commentAt(state, start);
  return comment?.isPlain ? comment.end : Infinity;
}

const isMark = (character: string | undefined): boolean => character === "%" || character === "{";

const comment: InlineRule = (state) => {
  const end = isMark(state.src[state.pos]) ? commentEnd(state, state.pos) : Infinity;
  if (end > state.posMax) return false;
  state.pos = end;
  return true;
};

/** A comment that starts a line and ends one may hold blank lines. */
const commentBlock: BlockRule = (state, start, end, silent) => {
  if (!isMark(firstCharacter(state, start)) || indentOf(state, start) >= 4) return false;
  const close = commentEnd(state, startOf(state, start));
  if (close > (state.eMarks[end - 1] as number)) return false;
  let last = start;
  while ((state.eMarks[last] as number) < close) last++;
  if (state.skipSpaces(close) < (state.eMarks[last] as number)) return false;
  if (!silent) state.line = last + 1;
  return true;
};

export function useComments({ block, inline, core }: MarkdownIt): void {
  block.ruler.before("lheading", "comment_block", commentBlock, { alt: ["paragraph"] });
  inline.ruler.push("comment", comment);
  core.ruler.before("text_join", "shown_comments", (state) => {
    if (MAY_HAVE_COMMENT.test(state.src)) noteShownComment(state, false, FIX);
  });
}
