import { decodeEntities } from "./html.ts";

const SYMBOL_NAMES: Record<string, string> = {
  "#": "sharp",
  "+": "plus",
  ".": "dot",
  "&": "and",
  "@": "at",
  "*": "star",
  "/": "slash",
  "!": "bang",
};

/**
 * What a slug loses of a name that makes it another name: the `#` of C#, the dots of .NET and 1.10,
 * the letters of another script. Case, accents, spacing and plain punctuation do not.
 */
export function lostInSlug(name: string): string {
  const telling = /[#*@%/&]|^\.|(?<=\d)\.\d+|[^\p{Script=Latin}\p{M}\p{C}\p{P}\p{Sk}\d\s]/gu;
  return withoutTags(name).normalize("NFKD").toLowerCase().match(telling)?.join("") ?? "";
}

/** Anything in angle brackets goes, as in Pelican, be it a tag or an e-mail address. */
export function withoutTags(text: string): string {
  return decodeEntities(
    text
      .replace(/<[^<>]*>/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
}

/** Turns `C#` into `C sharp`, so that its slug differs from that of `C`. */
export function withSymbolsSpelt(name: string): string {
  return name.replace(/[^\w\s]/g, (symbol) => (SYMBOL_NAMES[symbol] ? ` ${SYMBOL_NAMES[symbol]} ` : symbol));
}
