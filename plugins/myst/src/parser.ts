import MarkdownIt, { type MarkdownIt as Parser, type StateCore, type Token } from "markdown-it";
import deflist from "markdown-it-deflist";
import { resolveCitations } from "./citations/cite.ts";
import { renderCode } from "./code.ts";
import type { Document } from "./document.ts";
import type { Dialect, Extension } from "./options.ts";
import { expandBlocks, MAX_BLOCK_LEVEL, stopDeepNesting } from "./passes/blocks.ts";
import { collectFootnotes } from "./passes/footnotes.ts";
import { expandInlines } from "./passes/inlines.ts";
import { attachMarkers } from "./passes/markers.ts";
import { resolveReferences } from "./passes/references.ts";
import { blockAttributes, inlineAttributes } from "./syntax/attributes.ts";
import { colonFences } from "./syntax/colon-fences.ts";
import { fieldLists } from "./syntax/field-lists.ts";
import { footnotes } from "./syntax/footnotes.ts";
import { lineMarkers } from "./syntax/line-markers.ts";
import { amsMath, dollarMath } from "./syntax/math.ts";
import { roles } from "./syntax/roles.ts";
import { substitutions } from "./syntax/substitutions.ts";
import { taskLists } from "./syntax/task-lists.ts";

const DOCUMENT = Symbol("myst document");
const CORE_STATE = Symbol("myst core state");

const SYNTAX: Partial<Record<Extension, (md: Parser) => void>> = {
  amsmath: amsMath,
  attrs_block: blockAttributes,
  attrs_image: inlineAttributes,
  attrs_inline: inlineAttributes,
  colon_fence: colonFences,
  deflist,
  dollarmath: dollarMath,
  fieldlist: fieldLists,
  substitution: substitutions,
  tasklist: taskLists,
};

/** The tokens that the syntax rules leave for the passes. Where no pass runs, they show their source. */
const UNEXPANDED = "role substitution math target attributes comment break footnote_ref".split(" ");

/** A core rule that runs on our document only, and not on text that another plugin renders along the way. */
function pass(run: (tokens: Token[], document: Document) => Token[]): (state: StateCore) => void {
  return (state) => {
    const document = state.env[DOCUMENT] as Document | undefined;
    state.env[CORE_STATE] ??= state;
    if (document && state.env[CORE_STATE] === state) state.tokens = run(state.tokens, document);
  };
}

function linkBareAddresses(md: Parser, { fuzzyLinks }: Dialect): void {
  md.set({ linkify: true }).linkify.set({ fuzzyLink: fuzzyLinks });
  if (fuzzyLinks) return;
  md.linkify.add("www.", {
    validate: (text, position, self) => self.testSchemaAt(`//${text.slice(position, position + 2000)}`, "//", 2),
    normalize: (match) => {
      match.url = `http://${match.url}`;
    },
  });
}

export function createParser(dialect: Dialect): Parser {
  const has = (extension: Extension): boolean => dialect.extensions.includes(extension);
  // Past `maxNesting` markdown-it drops text in silence, so our own limit comes first.
  const md = new MarkdownIt({ html: true, typographer: true, maxNesting: MAX_BLOCK_LEVEL + 10 });
  md.disable((["strikethrough", "smartquotes", "replacements"] as const).filter((name) => !has(name)));
  if (has("linkify")) linkBareAddresses(md, dialect);
  md.block.ruler.before("table", "myst_nesting", stopDeepNesting);
  md.use(footnotes);
  if (!dialect.gfmOnly) md.use(lineMarkers).use(roles);
  for (const syntax of new Set(dialect.extensions.map((extension) => SYNTAX[extension]))) syntax?.(md);

  const blocks = pass((tokens, document) => attachMarkers(expandBlocks(tokens, document, document.start), document));
  md.core.ruler.after("block", "myst_blocks", blocks);
  md.core.ruler.after("inline", "myst_inlines", pass(expandInlines));
  md.core.ruler.after("myst_inlines", "myst_citations", pass(resolveCitations));
  md.core.ruler.after("myst_citations", "myst_footnotes", pass(collectFootnotes));
  md.core.ruler.push("myst_references", pass(resolveReferences));

  md.renderer.rules.fence = renderCode;
  md.renderer.rules.code_block = renderCode;
  for (const name of UNEXPANDED) {
    md.renderer.rules[`myst_${name}`] = (tokens, index) => md.utils.escapeHtml(tokens[index]?.markup ?? "");
  }
  return md;
}

export function render(document: Document, text: string): string {
  document.env[DOCUMENT] = document;
  return document.reading.md.render(text, document.env);
}
