import { type Piece, scanHtml } from "@site/text";

export const TEXT_BLOCK = /^(?:p|h[1-6]|li|dt|dd)$/;
const INLINE = /^(?:a|em|span|strong|i|b)$/;
/** Pelican goes by how a name starts here, so `img`, `br` and `abbr` count too. */
export const LOOKS_INLINE = /^(?:[aib]|em|span|strong)/;

/** Joins the last word before `end` to the one before it, unless a tag stands in the way. */
function joinLastWord(pieces: Piece[], end: number, isVerbatim: (tag: Piece) => boolean): void {
  let at = end - 1;
  for (let piece = pieces[at]; piece; piece = pieces[--at]) {
    const passes = piece.kind === "text" ? !piece.html.trim() : piece.kind === "close" && INLINE.test(piece.name);
    if (!passes) break;
  }
  const last = pieces[at];
  const before = pieces[at - 1];
  if (last?.kind !== "text" || (before?.kind === "open" && isVerbatim(before))) return;

  const text = last.html;
  let wordStart = text.trimEnd().length;
  while (wordStart > 0 && !/[\s<>]/.test(text.charAt(wordStart - 1))) wordStart--;
  const head = text.slice(0, wordStart).trimEnd();
  if (head.length === wordStart) return;
  const hasNeighbour = head ? !/[<>]/.test(head.slice(-1)) : LOOKS_INLINE.test(before?.name ?? "");
  if (hasNeighbour) last.html = `${head}&nbsp;${text.slice(wordStart)}`;
}

/** Keeps the last word of each paragraph, heading and list item, and of the whole, off a line of its own. */
export function preventWidows(html: string, isVerbatim: (tag: Piece) => boolean): string {
  const pieces = scanHtml(html);
  pieces.forEach((piece, at) => {
    if (piece.kind === "close" && TEXT_BLOCK.test(piece.name)) joinLastWord(pieces, at, isVerbatim);
  });
  joinLastWord(pieces, pieces.length, isVerbatim);
  return pieces.map((piece) => piece.html).join("");
}
