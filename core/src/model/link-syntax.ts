import {
  type Address,
  decodePercents,
  findAddresses,
  isLocalAddress,
  mayHaveLocalAddress,
  pythonRegex,
  splitAddress,
} from "@site/text";
import type { Settings } from "../contracts/settings.ts";

const KINDS = ["filename", "static", "attach", "tag", "category", "author", "index"];

export interface Link extends Address {
  /** The word in braces, or `plain` for an ordinary address. */
  kind: string;
  target: string;
  /** The query and the fragment. */
  suffix: string;
}

/** Tells the addresses that lead into the site, such as `{static}a.png` and `a.png`, from the others. */
export class LinkSyntax {
  readonly #marker: RegExp;
  readonly #root: string | undefined;

  constructor({ INTRASITE_LINK_REGEX, SITEURL }: Settings) {
    this.#marker = pythonRegex(INTRASITE_LINK_REGEX, "y");
    this.#root = SITEURL ? `${SITEURL}/` : undefined;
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
