export {
  decodePercents,
  filesAt,
  findAddresses,
  isLocalAddress,
  rebaseAddresses,
  replaceAddresses,
  spellingsOf,
} from "./addresses.ts";
export { toAscii } from "./ascii.ts";
export type { Syntax } from "./code-ranges.ts";
export { cutAfterWords, firstParagraphs } from "./cut-html.ts";
export {
  beforeMoreMarker,
  mayHaveAsides,
  withNamedFootnotes,
  withoutAsides,
  withoutHeadingIds,
  withoutOpenComment,
} from "./excerpts.ts";
export { type Fault, isTextError, messageOf, type Place, TextError, toFault } from "./faults.ts";
export { foldWarnings } from "./fold-warnings.ts";
export { groupBy } from "./group-by.ts";
export {
  decodeEntities,
  escapeHtml,
  escapeStrayTags,
  insertIntoHead,
  OPENING_TAG,
  plainText,
  TAG_REST,
  titleText,
} from "./html.ts";
export { type Link, LinkSyntax } from "./link-syntax.ts";
export { nearest } from "./nearest.ts";
export { pythonFormat } from "./python-format.ts";
export { escapeRegex, globRegex, pythonRegex, pythonReplacement } from "./regex.ts";
export { attributesOf, type Piece, scanHtml } from "./scan-html.ts";
export { type FoundShortcode, findShortcodes, mayHoldShortcodes } from "./shortcodes.ts";
export { lostInSlug, withoutTags, withSymbolsSpelt } from "./slug-parts.ts";
export { Stash } from "./stash.ts";
export { encodeUrl, isAbsoluteUrl, urlOfPath } from "./urls.ts";
export { capitalised, compareText, memoised } from "./words.ts";
