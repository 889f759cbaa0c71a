import { collapseSpace, element, type Node, textNode, toName } from "../nodes.ts";
import { removeMarks, textOfMarked, toAddress } from "./escapes.ts";

export const SIMPLE_NAME = "[\\p{L}\\p{N}]+(?:[-._+:][\\p{L}\\p{N}]+)*";

/** What may stand before and after inline markup, as the contents of a character class. */
const BEFORE_MARKUP = "\\s\"'(<\\[{\\-/:";
const AFTER_MARKUP = "\\s\\0\"')>\\]}\\-/:\\\\.,;!?";
const OPENS = new RegExp(`[${BEFORE_MARKUP}]|(?!\\p{ASCII})[\\p{Pd}\\p{Po}\\p{Ps}\\p{Pi}\\p{Pf}]`, "u");
const CLOSES = new RegExp(`[${AFTER_MARKUP}]|(?!\\p{ASCII})[\\p{Pd}\\p{Po}\\p{Pe}\\p{Pi}\\p{Pf}„‚]`, "u");

export function canStartAt(text: string, index: number): boolean {
  return index === 0 || OPENS.test(text.charAt(index - 1));
}

export function canEndAt(text: string, index: number): boolean {
  return index === text.length || CLOSES.test(text.charAt(index));
}

const SCHEMES =
  "about|callto|cid|data|dav|dict|dns|fax|feed|file|ftp|gopher|https?|imap|info|ipp|irc|javascript|ldap|mailto|mid|news|nfs|" +
  "nntp|pop|rtsp|sftp|sips?|smb|snmp|ssh|tag|tel|telnet|tftp|urn|uuid|view-source|z39\\.50[rs]";
const URI_CHARACTERS = "[-\\w.!~*'()[\\];/:@&=+$,%\\0]*";
const MAIL_WORD = "[-\\w!~*'{|}/#?^`&=+$%\\0]+";
const URI_OR_MAIL = new RegExp(`(?<![a-z0-9])(?:${SCHEMES}):|(?<!\\0)@`, "gi");
const URI_REST = new RegExp(`${URI_CHARACTERS}(?:\\?${URI_CHARACTERS})?(?:#${URI_CHARACTERS})?`, "y");
const MAIL_USER = new RegExp(`(?<=(${MAIL_WORD}(?:\\.${MAIL_WORD})*))@`, "y");
const MAIL_HOST = new RegExp(`${MAIL_WORD}(?:\\.(?:${MAIL_WORD})?)*`, "y");
const MAIL = new RegExp(`^${MAIL_WORD}(?:\\.${MAIL_WORD})*@${MAIL_HOST.source}$`);
const HAS_SCHEME = /^[a-z][a-z0-9.+-]*:/i;

export function withMailto(address: string): string {
  return address.includes("@") && !address.includes("/") && MAIL.test(address) ? `mailto:${address}` : address;
}

export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Adds plain text to `nodes`, with the web and mail addresses in it as links. */
export function addTextWithLinks(marked: string, nodes: Node[]): void {
  let done = 0;
  for (let from = 0; ; ) {
    const match = matchAt(URI_OR_MAIL, marked, from);
    if (!match) break;
    from = match.index + match[0].length;
    const isMail = match[0] === "@";
    const start = isMail ? mailStart(marked, match.index, done) : match.index;
    if (start === undefined || !canStartAt(marked, start)) continue;
    const longest = from + (matchAt(isMail ? MAIL_HOST : URI_REST, marked, from)?.[0].length ?? 0);
    const end = addressEnd(marked, isMail ? from + 1 : from, longest);
    if (end === undefined) continue;
    const address = removeMarks(marked.slice(start, end));
    if (start > done) nodes.push(textOfMarked(marked.slice(done, start)));
    const href = isMail ? `mailto:${address}` : address;
    nodes.push(element("reference", [textNode(address)], { attributes: { href }, marker: "standalone" }));
    from = done = end;
  }
  if (done < marked.length) nodes.push(textOfMarked(marked.slice(done)));
}

function mailStart(text: string, atSign: number, earliest: number): number | undefined {
  const length = matchAt(MAIL_USER, text, atSign)?.[1]?.length ?? 0;
  for (let start = Math.max(earliest, atSign - length); start < atSign; start++) {
    if (canStartAt(text, start) && text[start] !== ".") return start;
  }
  return undefined;
}

/** Punctuation at the end of an address belongs to the sentence, except before `>`. */
function addressEnd(text: string, after: number, longest: number): number | undefined {
  for (let end = longest; end > after; end--) {
    if (text[end] === ">" || (/[\w~*/=+]/.test(text.charAt(end - 1)) && canEndAt(text, end))) return end;
  }
  return undefined;
}

const EMBEDDED = /(?:^|(?<=\s))<(?!\s)((?:[^<>\0]|\0[\s\S])+)(?<!\s)>$/;

/** A reference in backquotes. One with an address in it also defines its text as a name for that. */
export function phraseReference(marked: string, anonymous: boolean, fields: Pick<Node, "at" | "source">): Node[] {
  const embedded = EMBEDDED.exec(marked);
  if (!embedded) {
    const refers = anonymous ? { anonymous } : { refname: toName(removeMarks(marked)) };
    return [element("reference", [textOfMarked(marked)], { ...fields, ...refers })];
  }
  const inside = embedded[1] as string;
  const isAlias = /[^\0]_$/.test(inside) && !HAS_SCHEME.test(inside);
  const shown = isAlias ? collapseSpace(removeMarks(inside.slice(0, -1))) : withMailto(toAddress(inside));
  const leads = isAlias ? { refname: toName(shown) } : { attributes: { href: shown } };
  const label = textOfMarked(marked.slice(0, embedded.index).trimEnd() || shown);
  const reference = element("reference", [label], { ...fields, ...leads });
  if (anonymous) return [reference];
  return [reference, element("target", [], { ...leads, name: toName(label.text ?? ""), inline: true })];
}
