import type { StateBlock, StateCore, StateInline, Token } from "markdown-it";

/** With `silent`, a rule only says whether its syntax starts here. */
export type BlockRule = (state: StateBlock, start: number, end: number, silent: boolean) => boolean;
export type InlineRule = (state: StateInline, silent: boolean) => boolean;
export type CoreRule = (state: StateCore) => void;

/** Something that is worked out once for each parser state or document. */
export function oncePer<Owner extends object, Value>(create: (owner: Owner) => Value): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => {
    if (!values.has(owner)) values.set(owner, create(owner));
    return values.get(owner) as Value;
  };
}

/** Replaces each text token for which `split` gives other tokens. */
export function splitText(
  state: StateCore,
  split: (text: string, index: number, siblings: Token[]) => Token[] | undefined,
): void {
  for (const block of state.tokens) {
    if (!block.children) continue;
    block.children = block.children.flatMap(
      (token, index, siblings) => (token.type === "text" && split(token.content, index, siblings)) || token,
    );
  }
}
