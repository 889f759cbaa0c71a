import {
  type Address,
  decodePercents,
  findAddresses,
  isLocalAddress,
  mayHaveLocalAddress,
  splitAddress,
} from "./addresses.ts";
import { pythonRegex } from "./regex.ts";

const KINDS = ["filename", "static", "attach", "tag", "category", "author", "index"];

export interface Link extends Address {
  /** The word in braces, or `plain` for an ordinary address. */
  kind: string;
  target: string;
  /** The query and the fragment. */
  suffix: string;
}

/** Tells the links to one's own files, such as `{static}a.png` and `a.png`, from other addresses. */
export class LinkSyntax {
  readonly #marker: RegExp;

  /** `marker` is a Python pattern with the group `what`. */
  constructor(marker: string) {
    this.#marker = pythonRegex(marker, "y");
  }

  linksIn(html: string): Link[] {
    if (!mayHaveLocalAddress(html)) return [];
    return findAddresses(html).flatMap((address) => this.parse(address) ?? []);
  }

  parse(address: Address): Link | undefined {
    const text = address.text.startsWith("%")
      ? address.text.replace(/^%7[BC]\w+%7[CD]/i, decodePercents)
      : address.text;
    this.#marker.lastIndex = 0;
    const match = this.#marker.exec(text);
    const kind = match?.groups?.what ?? "plain";
    const [target, suffix] = splitAddress(text.slice(match?.[0].length));
    const isLink = match ? KINDS.includes(kind) : address.isLive && target !== "" && isLocalAddress(text);
    return isLink
      ? { text: address.text, start: address.start, isLive: address.isLive, kind, target, suffix }
      : undefined;
  }
}
