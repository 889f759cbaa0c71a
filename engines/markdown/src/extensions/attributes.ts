import type { Token } from "markdown-it";

export type Attribute = [name: string, value: string];

const ATTRIBUTE = /([^ =]+)(?:=(?:"([^"]*)"|'([^']*)'|([^ =]+)))?/g;

/** Reads `#id .class key="value" flag`. A class comes under the name `.`, as it adds to the others. */
export function parseAttributes(text: string): Attribute[] {
  if (!text) return [];
  return Array.from(text.matchAll(ATTRIBUTE), ([, name = "", double, single, bare]): Attribute => {
    const value = double ?? single ?? bare;
    if (value !== undefined) return [name, value];
    if (name.startsWith(".")) return [".", name.slice(1)];
    return name.startsWith("#") ? ["id", name.slice(1)] : [name, name];
  });
}

export function setAttributes(token: Token, attributes: Attribute[]): void {
  const all = new Map(token.attrs);
  for (const [name, value] of attributes) {
    if (name === ".") all.set("class", all.get("class") ? `${all.get("class")} ${value}` : value);
    else all.set(name.replace(/[^\p{L}\p{N}_:.-]+/gu, "_"), value);
  }
  token.attrs = [...all];
}

/** The element that holds the inline token at `index`. In a tight list that is the item, not its hidden `<p>`. */
export function ownerOf(tokens: Token[], index: number): Token | undefined {
  const parent = tokens[index - 1];
  const owner = parent?.hidden ? tokens[index - 2] : parent;
  return owner?.nesting === 1 ? owner : undefined;
}
