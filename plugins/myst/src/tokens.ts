import MarkdownIt, { type Token } from "markdown-it";

/** Attributes without a value are left out. */
export type Attributes = Record<string, string | number | undefined>;

export function token(type: string, content = ""): Token {
  const made = new MarkdownIt.Token(type, "", 0);
  made.content = content;
  return made;
}

export const text = (content: string): Token => token("text", content);
export const html = (content: string): Token => token("html_inline", content);

/** An inline token, whose `source` is parsed with the rest of the document and follows `children`. */
export function inline(children: Token[], source = ""): Token {
  const made = token("inline", source);
  made.children = children;
  return made;
}

export function code(content: string, attributes: Attributes = {}): Token {
  const made = token("code_inline", content);
  made.tag = "code";
  return setAttributes(made, attributes);
}

/** Classes are added to those that the token has. */
export function setAttributes(target: Token, attributes: Attributes): Token {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (name !== "class") target.attrSet(name, value);
    else if (value) target.attrJoin(name, value);
  }
  return target;
}

export function attribute(source: Token, name: string): string | undefined {
  return source.attrGet(name)?.toString();
}

/** Removes an attribute that is an instruction, and not meant for the HTML. */
export function takeAttribute(source: Token, name: string): string | undefined {
  const value = attribute(source, name);
  if (value !== undefined) source.attrs?.splice(source.attrIndex(name), 1);
  return value;
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

export function hasClass(source: Token, name: string): boolean {
  return attribute(source, "class")?.split(" ").includes(name) ?? false;
}

export type Element = [open: Token, ...rest: Token[]];

/** An inline element. The types are markdown-it's, so that other plugins' rules apply. */
export function span(tag: string, attributes: Attributes, children: Token[]): Element {
  const type = tag === "a" ? "link" : tag === "p" ? "paragraph" : tag;
  const open = setAttributes(new MarkdownIt.Token(`${type}_open`, tag, 1), attributes);
  return [open, ...children, new MarkdownIt.Token(`${type}_close`, tag, -1)];
}

export function block(tag: string, attributes: Attributes, children: Token[]): Element {
  const element = span(tag, attributes, children);
  element[0].block = true;
  (element.at(-1) as Token).block = true;
  return element;
}

/** Groups a stream into its top-level elements. */
export function siblings(tokens: Token[]): Element[] {
  const elements: Element[] = [];
  let depth = 0;
  for (const each of tokens) {
    if (depth === 0) elements.push([each]);
    else elements.at(-1)?.push(each);
    depth += each.nesting;
  }
  return elements;
}

export function childrenOf(element: Element): Element[] {
  return siblings(element.slice(1, -1));
}

/** Restores `level`, which markdown-it's later rules rely on, in a stream that was put together from parts. */
export function relevel(tokens: Token[]): Token[] {
  let level = 0;
  for (const each of tokens) {
    if (each.nesting < 0) level--;
    each.level = level;
    if (each.nesting > 0) level++;
  }
  return tokens;
}

/** Replaces the tokens of one type in every inline token. */
export function replaceInline(tokens: Token[], type: string, replace: (found: Token) => Token[]): void {
  for (const each of tokens) {
    if (!each.children?.some((child) => child.type === type)) continue;
    each.children = relevel(each.children.flatMap((child) => (child.type === type ? replace(child) : child)));
  }
}

/** The id for a label. Labels that differ in case or spacing are one label. */
export function idOf(label: string): string {
  return label.trim().toLowerCase().replace(/\s+/g, "-");
}
