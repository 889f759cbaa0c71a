import { isTextError } from "@site/text";
import { locate, type TemplateSource } from "../errors.ts";
import type { Options } from "../options.ts";
import { findTagUses } from "./added-tags.ts";
import { Compiler } from "./compiler.ts";
import { Parser } from "./parser.ts";
import { Tokenizer } from "./tokenizer.ts";

/** All that a template's code depends on, beside its text. */
export interface Dialect extends Pick<Options, "syntax" | "undefinedMode"> {
  autoescape: boolean;
  addedTags: string[];
}

/** The body of the function that gives the template. What it throws has its place. */
export function toCode(source: TemplateSource, { syntax, undefinedMode, autoescape, addedTags }: Dialect): string {
  const tokens = new Tokenizer(source.text, syntax);
  const tagUses = findTagUses(new Tokenizer(source.text, syntax), addedTags);
  try {
    return new Compiler(undefinedMode).compileTemplate(new Parser(tokens, tagUses).parse(), autoescape);
  } catch (error) {
    const line = isTextError(error) ? error.fault.line : undefined;
    throw locate(error, source, line ? line - 1 : tokens.lineno);
  }
}
