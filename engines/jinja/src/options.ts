import type { Place } from "@site/text";
import { isTrue } from "./python/values.ts";
import type { UndefinedMode } from "./syntax/expression-compiler.ts";
import type { Syntax } from "./syntax/tokenizer.ts";

export type Warn = (message: string, place?: Place) => void;

export interface Options {
  syntax: Syntax;
  undefinedMode: UndefinedMode;
  /** Whether a template that has no autoescape of its own gets it. */
  autoescapes(name: string): boolean;
}

const BUILT_IN_EXTENSION =
  /^jinja2\.ext[.:](?:do|loopcontrols|i18n|with_|autoescape|(?:ExprStmt|LoopControl|Internationalization)Extension)$/;
/** These tune how Jinja2 works, not what it writes. */
const WITHOUT_EFFECT = ["optimized", "cache_size", "auto_reload", "bytecode_cache", "enable_async"];

/** The name in a string, or in what stands for a Python class. */
function nameOf(value: unknown): string {
  if (typeof value === "function") return "pythonName" in value ? String(value.pythonName) : value.name;
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** Reads `JINJA_ENVIRONMENT`. The defaults are Pelican's. */
export function readOptions(given: Record<string, unknown>, warn: Warn): Options {
  const unread = new Map(Object.entries(given).map(([key, value]) => [key.toLowerCase(), value]));
  const ignore = (what: string, why = "is not supported"): void =>
    warn(`JINJA_ENVIRONMENT: ${what} ${why}, and is ignored`);
  const take = (key: string): unknown => {
    const value = unread.get(key);
    unread.delete(key);
    return value ?? undefined;
  };
  const text = (key: string, fallback: string): string => {
    const value = take(key) ?? fallback;
    if (typeof value === "string" && value) return value;
    ignore(key, "must be a string that is not empty");
    return fallback;
  };

  const syntax: Syntax = {
    tags: {
      blockStart: text("block_start_string", "{%"),
      blockEnd: text("block_end_string", "%}"),
      variableStart: text("variable_start_string", "{{"),
      variableEnd: text("variable_end_string", "}}"),
      commentStart: text("comment_start_string", "{#"),
      commentEnd: text("comment_end_string", "#}"),
    },
    trimBlocks: isTrue(take("trim_blocks") ?? true),
    lstripBlocks: isTrue(take("lstrip_blocks") ?? true),
    keepTrailingNewline: isTrue(take("keep_trailing_newline")),
    newline: text("newline_sequence", "\n"),
  };

  for (const extension of [take("extensions") ?? []].flat().map(nameOf)) {
    if (!BUILT_IN_EXTENSION.test(extension)) ignore(`the Python extension ${extension}`, "cannot run here");
  }

  const undefinedName = nameOf(take("undefined") ?? "Undefined");
  const undefinedMode = (["strict", "chainable", "warning"] as const).find((mode) =>
    undefinedName.toLowerCase().includes(mode),
  );
  if (!undefinedMode && !/\bUndefined\b/.test(undefinedName)) ignore(`undefined = ${undefinedName}`);

  let autoescape = take("autoescape");
  const autoescapes = (name: string): boolean => {
    try {
      return isTrue(typeof autoescape === "function" ? autoescape(name) : autoescape);
    } catch {
      // A Python function, in practice `select_autoescape()`. Escaping too little would be the worse guess.
      warn("JINJA_ENVIRONMENT: the function in autoescape cannot be run, so autoescape is on in every template");
      autoescape = true;
      return true;
    }
  };

  for (const [key, value] of unread) if (isTrue(value) && !WITHOUT_EFFECT.includes(key)) ignore(key);
  return { syntax, undefinedMode: undefinedMode ?? "default", autoescapes };
}
