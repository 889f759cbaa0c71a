import type { MarkdownIt } from "markdown-it";
import { plainTextRule } from "./parsing/plain-text.ts";

// Nothing in such an address needs encoding, so it need not be taken apart.
const PLAIN_ADDRESS = /^(?:https?:\/\/[a-z\d.-]{1,63}(?=[/?#]|$)|\/(?!\/)|(?=[\w#.]))[\w/.~?#&=+,-]*$/;
const SITE_LINK = /^[{|]\w+[|}]/;

/** markdown-it's own rules are CommonMark, with tables and strikethrough. */
export function useCommonMark(markdown: MarkdownIt): void {
  markdown.inline.ruler.at("text", plainTextRule("*_"));
  const normalize = markdown.normalizeLink.bind(markdown);
  markdown.normalizeLink = (address) => {
    if (PLAIN_ADDRESS.test(address)) return address;
    const prefix = SITE_LINK.exec(address)?.[0];
    return prefix ? prefix + markdown.utils.lib.mdurl.encode(address.slice(prefix.length)) : normalize(address);
  };
}
