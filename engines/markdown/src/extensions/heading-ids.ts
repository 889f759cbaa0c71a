import type { Token } from "markdown-it";
import { type Options, textOption, writtenName } from "../configuration.ts";

function slugify(text: string, separator: string, keepsUnicode: boolean): string {
  const letters = keepsUnicode ? text : text.normalize("NFKD").replace(/\P{ASCII}/gu, "");
  const words = letters
    .replace(/[^\p{L}\p{N}_\s-]/gu, "")
    .trim()
    .toLowerCase();
  const gap = new RegExp(`[\\s${separator.replace(/[\\\]^-]/g, "\\$&")}]+`, "g");
  return words.replace(gap, () => separator);
}

function slugOf(text: string, options: Options): string {
  const separator = textOption(options.separator, "-");
  const given = options.slugify;
  const name = writtenName(given) ?? "";
  const keepsUnicode = /slugify_unicode$|uslugify$|^pymdownx\.slugs/.test(name);
  const isCustom = typeof given === "function" && !keepsUnicode && !/(?:^|\.)slugify$/.test(name);
  return isCustom ? String(given(text, separator)) : slugify(text, separator, keepsUnicode);
}

function successor(id: string): string {
  const [, stem = id, count = "0"] = /^(.*)_(\d+)$/s.exec(id) ?? [];
  return `${stem}_${BigInt(count) + 1n}`;
}

/** Returns a function from a heading's text to an id that the document does not have yet: `a`, `a_1`, `a_2`. */
export function idMaker(tokens: Token[], options: Options): (text: string) => string {
  const elements = tokens.flatMap((token) => token.children ?? token);
  const used = new Set(["", ...elements.map((token) => String(token.attrGet("id") ?? ""))]);
  // From an id that is taken to the last one tried after it, so that no run of them is walked twice.
  const shortcuts = new Map<string, string>();
  return (text) => {
    const tried: string[] = [];
    let id = slugOf(text, options);
    while (used.has(id)) {
      tried.push(id);
      id = shortcuts.get(id) ?? successor(id);
    }
    used.add(id);
    for (const taken of tried) shortcuts.set(taken, id);
    return id;
  };
}
