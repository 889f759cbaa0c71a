import { matchLine, startsBlock, textOf } from "../../parsing/lines.ts";
import type { BlockRule } from "../../parsing/rules.ts";
import { trimRun } from "../../parsing/search.ts";

const LABEL = /^\[([^[\]]*)\]: *(.*)/s;
const TITLE = /^(?:"(.*)"|'(.*)'|\((.*)\))$/s;

function titleIn(text: string): string | undefined {
  const title = TITLE.exec(text.trim());
  return title ? (title[1] ?? title[2] ?? title[3]) : undefined;
}

/** `[label]: address "title"`. It may stand in the middle of a paragraph, and the last one for a label wins. */
export const reference: BlockRule = (state, start, end, silent) => {
  const definition = matchLine(state, start, "[", LABEL);
  if (!definition) return false;
  const [, label = "", sameLine] = definition;
  let next = start + 1;
  const hasNext = (): boolean => next < end && !state.isEmpty(next);
  const isAddress = (text: string): boolean => !/\s/.test(text) || titleIn(text.slice(text.search(/\s/))) !== undefined;

  let target = sameLine?.trimEnd() ?? "";
  if (!target && hasNext() && isAddress(textOf(state, next).trimEnd())) target = textOf(state, next++).trimEnd();
  if (!target || !isAddress(target)) return false;
  if (silent) return true;
  if (startsBlock(state, "outranks", start, end)) return false;

  const address = target.split(/\s/, 1)[0] ?? "";
  let title = titleIn(target.slice(address.length));
  if (title === undefined && hasNext()) {
    title = titleIn(textOf(state, next));
    if (title !== undefined) next++;
  }
  state.env.references ??= {};
  const href = trimRun(address, ">").replace(/^<+/, "");
  state.env.references[state.md.utils.normalizeReference(label)] = { href, title: title ?? "" };
  state.line = next;
  return true;
};
