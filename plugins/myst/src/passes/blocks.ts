import type { Token } from "markdown-it";
import { htmlAdmonition } from "../directives/admonitions.ts";
import { runDirective } from "../directives/run.ts";
import { below, type Document, type Origin } from "../document.ts";
import { displayMath } from "../math.ts";
import { substitute } from "../substitute.ts";
import { type BlockRule, pushLines } from "../syntax/lines.ts";
import { block, idOf, inline, text, token } from "../tokens.ts";

export const MAX_BLOCK_LEVEL = 100;

const DIRECTIVE = /^\{([a-z][\w:+.-]*)\}(.*)$/is;

export const stopDeepNesting: BlockRule = (state, start, end) => {
  if (state.level <= MAX_BLOCK_LEVEL) return false;
  pushLines(state, "myst_too_deep", start, start + 1);
  state.line = end;
  return true;
};

function comment(content: string, document: Document): Token[] {
  if (!content.trim() || document.reading.options.stripComments) return [];
  const safe = content.trim().replaceAll(">", "&gt;").replaceAll("<!", "&lt;!");
  return [token("html_block", `<!--${safe}-->\n`)];
}

function expandFence(fence: Token, document: Document, origin: Origin): Token[] {
  const { md, options } = document.reading;
  const info = fence.info.trim();
  const hasColons = fence.markup.startsWith(":");
  const [, name, argument = ""] = (!options.dialect.gfmOnly && DIRECTIVE.exec(info)) || [];
  if (!name && !hasColons) return [Object.assign(fence, { info: md.utils.unescapeAll(info) })];
  if (!name) {
    const inside = below(document.enter(origin, fence.markup), 1);
    return block("div", { class: info }, parseBlocks(fence.content, document, inside));
  }
  const written = { name, argument: argument.trim(), content: fence.content, hasColons };
  return runDirective(written, document, origin, (source, from) => parseBlocks(source, document, from));
}

function expand(source: Token, document: Document, origin: Origin): Token[] {
  switch (source.type) {
    case "fence":
      return expandFence(source, document, origin);
    case "myst_math":
      return displayMath([source.content], { id: idOf(source.info) }, document, origin);
    case "myst_comment":
      return comment(source.content, document);
    case "myst_break":
      // What follows `+++` is metadata, if it is JSON.
      return /^(?:\{|$)/.test(source.content) ? [] : block("p", {}, [inline([], source.markup.trim())]);
    case "myst_substitution": {
      const value = substitute(source.content, document, origin);
      if (!value) return block("p", {}, [inline([text(source.markup.trim())])]);
      return parseBlocks(value.text, document, value.origin);
    }
    case "html_block": {
      const enabled = document.reading.options.dialect.extensions.includes("html_admonition");
      const fence = enabled ? htmlAdmonition(source.content) : undefined;
      return fence ? expandFence(fence, document, origin) : [source];
    }
    case "reference_definition":
      return [];
    case "myst_too_deep":
      throw document.error(origin, `Quotes and lists are nested more than ${MAX_BLOCK_LEVEL} deep.`, "Nest them less.");
    default:
      return [source];
  }
}

/** Runs directives and their like, and notes where each token came from. `start` is the origin of line 0. */
export function expandBlocks(tokens: Token[], document: Document, start: Origin): Token[] {
  const result: Token[] = [];
  let origin = start;
  for (const source of tokens) {
    if (source.map) origin = below(start, source.map[0]);
    for (const each of expand(source, document, origin)) {
      result.push(each.nesting < 0 ? each : document.locate(each, origin));
    }
  }
  return result;
}

export function parseBlocks(source: string, document: Document, origin: Origin): Token[] {
  const { md } = document.reading;
  const tokens: Token[] = [];
  md.block.parse(source, md, document.env, tokens);
  return expandBlocks(tokens, document, origin);
}
