/** Takes out the white space that Pelican's minify does. A theme's layout may depend on which gaps are gone. */
import type { Piece } from "@site/core";

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Within these, white space alone between two tags goes. */
const LAYOUT = names(`article aside blockquote body colgroup datalist dialog div dl fieldset figure footer form head
  header hgroup html main map menu nav ol optgroup picture section select svg table tbody tfoot thead tr ul`);
/** These only lose the white space at their two ends. */
const TEXT_BLOCKS = names(`address audio button canvas caption dd details dt figcaption h1 h2 h3 h4 h5 h6 iframe label
  legend li meter noscript object option output p progress slot summary td template th video`);
const VERBATIM = names("pre code title");
const VOID = names("area base br col embed hr img input link meta param source track wbr");
const RAW_TEXT = names("script style textarea");
/** Browsers and servers act on `<!--[if …]>` and `<!--#include …-->`. */
const IDLE_COMMENT = /^<!--(?!\s*[[<#!])/;

function withoutComments(pieces: Piece[]): Piece[] {
  const kept: Piece[] = [];
  for (const piece of pieces) {
    const last = kept.at(-1);
    const isRawText = last?.kind === "open" && RAW_TEXT.has(last.name);
    if (piece.kind === "opaque" && !isRawText && IDLE_COMMENT.test(piece.html)) continue;
    if (piece.kind === "text" && last?.kind === "text") last.html += piece.html;
    else kept.push({ ...piece });
  }
  return kept;
}

function shrunk(text: string, parent: string, before: Piece | undefined, after: Piece | undefined): string {
  const single = text.replace(/[ \t\r\n]+/g, " ");
  if (!LAYOUT.has(parent) && !TEXT_BLOCKS.has(parent)) return single;
  if (LAYOUT.has(parent) && single === " ") return "";
  const isFirst = !before || (before.kind === "open" && before.name === parent);
  const isLast = !after || (after.kind === "close" && after.name === parent);
  return single.slice(isFirst && single.startsWith(" ") ? 1 : 0, isLast && single.endsWith(" ") ? -1 : undefined);
}

export function withLessSpace(all: Piece[]): Piece[] {
  const pieces = withoutComments(all);
  const open: string[] = [];
  for (const [at, piece] of pieces.entries()) {
    const { kind, name, html } = piece;
    if (kind === "open" && !VOID.has(name) && !html.endsWith("/>")) open.push(name);
    else if (kind === "close" && open.includes(name)) open.length = open.lastIndexOf(name);
    else if (kind === "text" && !open.some((each) => VERBATIM.has(each)))
      piece.html = shrunk(html, open.at(-1) ?? "body", pieces[at - 1], pieces[at + 1]);
  }
  return pieces;
}
