import type { MarkdownIt, Token } from "markdown-it";
import type { CoreRule } from "../parsing/rules.ts";
import { type Attribute, ownerOf, setAttributes } from "./attributes.ts";

const ATTRIBUTE = /\{@([^{}=]*)=([^{}]*)\}/g;

/** An attribute goes to the element before it, or else to the element that holds it. */
function apply(owner: Token | undefined, children: Token[]): void {
  const open: Token[] = [];
  const found = new Map<Token, Attribute[]>();
  let element = owner;
  for (const token of children) {
    if (token.nesting > 0) open.push(token);
    if (token.tag) element = token.nesting < 0 ? open.pop() : token;
    if (token.children) apply(token, token.children);
    if (token.type !== "text" || !element) continue;
    const attributes = found.get(element) ?? [];
    for (const [, name = "", value = ""] of token.content.matchAll(ATTRIBUTE)) attributes.push([name, value]);
    if (attributes.length > 0) found.set(element, attributes);
    token.content = token.content.replace(ATTRIBUTE, "");
  }
  for (const [token, attributes] of found) setAttributes(token, attributes);
}

const legacyAttributes: CoreRule = ({ tokens }) => {
  for (const [index, { children, content }] of tokens.entries()) {
    if (children && content.includes("{@")) apply(ownerOf(tokens, index), children);
  }
};

/** `{@id=name}` within an element's text. */
export function useLegacyAttributes(markdown: MarkdownIt): void {
  markdown.core.ruler.before("text_join", "legacy_attrs", legacyAttributes);
}
