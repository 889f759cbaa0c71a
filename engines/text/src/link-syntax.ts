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
  readonly #root: string | undefined;

  /** `marker` is a Python pattern with the group `what`. Full addresses count if they start with `home`. */
  constructor(marker: string, home: string) {
    this.#marker = pythonRegex(marker, "y");
    this.#root = home ? `${home}/` : undefined;
  }

  linksIn(html: string): Link[] {
    if (!mayHaveLocalAddress(html) && !(this.#root && html.includes(this.#root))) return [];
    return findAddresses(html).flatMap((address) => this.parse(address) ?? []);
  }

  parse(address: Address): Link | undefined {
    const text = address.text.replace(/^%7[BC]\w+%7[CD]/i, decodePercents);
    this.#marker.lastIndex = 0;
    const match = this.#marker.exec(text);
    const kind = match?.groups?.what ?? "plain";
    const [target, suffix] = splitAddress(text.slice(match?.[0].length));
    const isOwn = isLocalAddress(text) || (this.#root !== undefined && text.startsWith(this.#root));
    const isLink = match ? KINDS.includes(kind) : address.isLive && target !== "" && isOwn;
    return isLink ? { ...address, kind, target, suffix } : undefined;
  }
}
