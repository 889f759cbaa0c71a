/** Makes the start of a page's HTML fit to stand in a list, beside those of other pages. */
import { attributesOf, type Piece, scanHtml } from "./scan-html.ts";

const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const MAY_HAVE_ASIDES = /<(?:script|style|!--)|footnote|fnref|<h[1-6] /i;
const FOOTNOTE_CLASS = /(?:^|\s)footnotes?(?:-ref|-reference|-list|-sep)?(?:\s|$)/;
const MORE_MARKER = /<!--\s*(?:more|truncate)\s*-->/i;

const opensElement = ({ kind, name, html }: Piece): boolean =>
  kind === "open" && !VOID_ELEMENT.test(name) && !html.endsWith("/>");

function isAside(piece: Piece): boolean {
  if (piece.kind !== "open") return false;
  // A formula may be written as a script.
  if (piece.name === "script" || piece.name === "style") return !/type=["']?math\//.test(piece.html);
  if (!/footnote|fnref/.test(piece.html)) return false;
  const attributes = attributesOf(piece);
  return FOOTNOTE_CLASS.test(attributes.get("class") ?? "") || (attributes.get("id") ?? "").startsWith("fnref");
}

export function mayHaveAsides(html: string): boolean {
  return MAY_HAVE_ASIDES.test(html);
}

/** Leaves out scripts, styles, comments, footnotes and their marks. */
export function withoutAsides(html: string): string {
  let kept = "";
  let aside: { name: string; depth: number } | undefined;
  let drawings = 0;
  for (const piece of scanHtml(html)) {
    const step = opensElement(piece) ? 1 : piece.kind === "close" ? -1 : 0;
    if (aside) {
      if (piece.name === aside.name) aside.depth += step;
      if (aside.depth === 0) aside = undefined;
      continue;
    }
    // A drawing needs its styles.
    if (piece.name === "svg") drawings += step;
    if (drawings <= 0 && isAside(piece)) aside = step ? { name: piece.name, depth: 1 } : undefined;
    else if (!piece.html.startsWith("<!--")) kept += piece.html;
  }
  return closeTags(kept.replaceAll("<p></p>", ""));
}

/** Two posts may have a heading of one name, but a page may have each id only once. */
export function withoutHeadingIds(html: string): string {
  return html.replace(/(<h[1-6](?:\s[^<>]*?)?)\sid="[^"]*"/g, "$1");
}

/** Each post numbers its footnotes from 1, so beside other posts their ids need its `name`. */
export function withNamedFootnotes(html: string, name: string): string {
  if (!html.includes('"fn')) return html;
  const tag = /(<(?:sup|li) id="|<a class="footnote-(?:back)?ref" href="#)(?=fn)/g;
  return html.replace(tag, (start) => `${start}${encodeURIComponent(name)}-`);
}

/** A comment that is left open would hide whatever follows the HTML. */
export function withoutOpenComment(html: string): string {
  const last = html.includes("<!--") ? (scanHtml(html).at(-1)?.html ?? "") : "";
  return last.startsWith("<!--") && !last.endsWith("-->") ? closeTags(html.slice(0, -last.length)) : html;
}

function closeTags(html: string): string {
  const open: string[] = [];
  const text = html.replace(/<p>\s*$/, "").trimEnd();
  for (const piece of scanHtml(text)) {
    if (opensElement(piece)) open.push(piece.name);
    else if (piece.kind === "close" && open.includes(piece.name)) open.length = open.lastIndexOf(piece.name);
  }
  return open.reduceRight((closed, name) => `${closed}</${name}>`, text);
}

/** The HTML up to `<!--more-->`, or up to a marker of one's own; `undefined` if there is none. */
export function beforeMoreMarker(html: string, marker?: string): string | undefined {
  const end = marker ? html.indexOf(marker) : html.includes("!") ? html.search(MORE_MARKER) : -1;
  return end < 0 ? undefined : closeTags(html.slice(0, end));
}
