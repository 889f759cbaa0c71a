import type { Tokenizer } from "./tokenizer.ts";

/** For each added tag, whether each of its uses has a body, in the order of the template. */
export type TagUses = Map<string, boolean[]>;

/** An added tag may stand with or without its end, so the parser must know ahead. An end closes the nearest use. */
export function findTagUses(tokens: Tokenizer, names: string[]): TagUses {
  const uses: TagUses = new Map(names.map((name) => [name, []]));
  try {
    for (let token = names.length > 0 && tokens.nextToken(); token; token = tokens.nextToken()) {
      const name = token.type === "block-start" ? (tokens.nextToken()?.value ?? "") : "";
      uses.get(name)?.push(false);
      const closed = name.startsWith("end") ? uses.get(name.slice(3)) : undefined;
      if (closed?.includes(false)) closed[closed.lastIndexOf(false)] = true;
    }
  } catch {
    // The parser meets the same fault, and tells it with its line.
  }
  return uses;
}
