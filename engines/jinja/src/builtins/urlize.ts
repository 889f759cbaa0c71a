import { toHtml } from "../escaping.ts";
import { toText } from "../python/printing.ts";
import { isTrue, toInteger, toList } from "../python/values.ts";
import { Markup } from "../values.ts";

const LABEL = String.raw`[\p{L}\p{N}_%-]+`;
const HOSTS = [
  String.raw`(?:https?://|www\.)(?:${LABEL}\.)*(?:[a-z]{2,63}|xn--[\w%]{2,59})`,
  String.raw`(?:${LABEL}\.)+(?:com|net|int|edu|gov|org|info|mil)`,
  String.raw`https?://(?:\d{1,3}(?:\.\d{1,3}){3}|\[[\da-f:]+\])`,
];
const WEB_ADDRESS = new RegExp(String.raw`^(?:${HOSTS.join("|")})(?::\d{1,5})?(?:[/?#].*)?$`, "iu");
const MAIL_ADDRESS = /^(?:mailto:)?((?!www\.)[^@:]+@\w[\w.-]*\.\w+)$/;
const BRACKETS = [
  ["(", ")"],
  ["&lt;", "&gt;"],
] as const;

/** Splits a word into the punctuation before an address, the address, and the punctuation after it. */
function peel(word: string): [string, string, string] {
  const start = /^(?:[(<]|&lt;)*/.exec(word)?.[0].length ?? 0;
  let end = Math.max(start, word.length - (/$(?<=((?:[).,>]|&gt;)*))/.exec(word)?.[1]?.length ?? 0));
  // A bracket that the address opens is closed within it.
  for (const [open, close] of BRACKETS) {
    const address = word.slice(start, end);
    let unclosed = address.split(open).length - address.split(close).length;
    for (; unclosed > 0 && word.includes(close, end); unclosed--) end = word.indexOf(close, end) + close.length;
  }
  return [word.slice(0, start), word.slice(start, end), word.slice(end)];
}

/** Escapes text, and makes links of the addresses in it. */
export function urlize(
  value: unknown,
  limit: unknown,
  nofollow: unknown,
  target: unknown,
  rel: unknown,
  schemes: unknown,
): Markup {
  const relations = new Set([...toText(rel ?? "").split(/\s+/), "noopener", isTrue(nofollow) ? "nofollow" : ""]);
  const relation = toHtml([...relations].sort().join(" ").trim());
  const attributes = ` rel="${relation}"${isTrue(target) ? ` target="${toHtml(target)}"` : ""}`;
  const longest = isTrue(limit) ? toInteger(limit) : Number.POSITIVE_INFINITY;
  const prefixes = toList(schemes ?? []).map(toText);

  const link = (address: string): string => {
    if (WEB_ADDRESS.test(address)) {
      const text = address.length > longest ? `${address.slice(0, longest)}...` : address;
      return `<a href="${/^https?:\/\//.test(address) ? "" : "https://"}${address}"${attributes}>${text}</a>`;
    }
    const mail = MAIL_ADDRESS.exec(address)?.[1];
    if (mail) return `<a href="mailto:${mail}">${mail}</a>`;
    const known = prefixes.some((prefix) => address.startsWith(prefix) && address !== prefix);
    return known ? `<a href="${address}"${attributes}>${address}</a>` : address;
  };
  const html = toHtml(value).replace(/\S+/g, (word) => {
    const [before, address, after] = peel(word);
    return before + link(address) + after;
  });
  return new Markup(html, "field");
}
