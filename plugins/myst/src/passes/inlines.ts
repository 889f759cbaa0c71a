import type { Token } from "markdown-it";
import { below, type Document, type Origin } from "../document.ts";
import { inlineMath } from "../math.ts";
import { runRole } from "../roles.ts";
import { substitute } from "../substitute.ts";
import { inline, relevel, text } from "../tokens.ts";
import { parseBlocks } from "./blocks.ts";
import { attachMarkers } from "./markers.ts";

function expandSubstitution(source: Token, document: Document, origin: Origin): Token[] {
  const value = substitute(source.content, document, origin);
  if (!value) return [text(source.markup)];
  // A directive, such as an image in a table's cell, is the one block that can stand within a line.
  const tokens = /^\s*(?:`{3,}|~{3,}|:{3,})\{/.test(value.text)
    ? attachMarkers(parseBlocks(value.text, document, value.origin), document)
    : [document.locate(inline([], value.text.trim()), value.origin)];
  const { md } = document.reading;
  return tokens.flatMap((each) => {
    if (each.type !== "inline" || !each.children) return each;
    md.inline.parse(each.content, md, document.env, each.children);
    return expandChildren(each, document, document.originOf(each));
  });
}

function expand(source: Token, document: Document, origin: Origin): Token[] {
  switch (source.type) {
    case "myst_role":
      return runRole(source.info, source.content, document, origin);
    case "myst_math":
      return inlineMath(source.content, document, origin, source.info === "$$");
    case "myst_substitution":
      return expandSubstitution(source, document, origin);
    case "image":
      // The description becomes an attribute, where only text counts.
      source.children &&= source.children.flatMap((child) => {
        if (child.type === "myst_substitution") return expandSubstitution(child, document, origin);
        return child.type.startsWith("myst_") ? text(child.content || child.markup) : child;
      });
      return [source];
    default:
      return [source];
  }
}

function expandChildren(parent: Token, document: Document, start: Origin): Token[] {
  let origin = start;
  let lineEnd = parent.content.indexOf("\n");
  const nextLine = (): void => {
    origin = below(origin, 1);
    lineEnd = parent.content.indexOf("\n", lineEnd + 1);
  };
  const children = (parent.children ?? []).flatMap((source) => {
    if (source.type === "text") return source;
    // Breaks count most lines; our own tokens also know of those within code spans and tags.
    if (lineEnd >= 0 && (source.type === "softbreak" || source.type === "hardbreak")) nextLine();
    while (lineEnd >= 0 && lineEnd < Number(source.meta?.offset)) nextLine();
    const expanded = expand(source, document, origin);
    for (const each of expanded) if (each.nesting >= 0) document.locate(each, origin);
    return expanded;
  });
  return relevel(children);
}

/** Runs roles, math and substitutions, and notes where each inline token came from. */
export function expandInlines(tokens: Token[], document: Document): Token[] {
  for (const token of tokens) {
    if (token.type === "inline") token.children = expandChildren(token, document, document.originOf(token));
  }
  return tokens;
}
