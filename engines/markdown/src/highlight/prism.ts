import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { memoised } from "@site/text";
import type * as PrismModule from "prismjs";

type Prism = typeof PrismModule;
type Script = (...values: unknown[]) => void;

export interface Token {
  type: string;
  alias?: string | string[];
  content: Tokens;
}
export type Tokens = string | Token | (string | Token)[];
export type Tokenizer = (code: string) => Tokens;

interface Component {
  require?: string | string[];
  alias?: string | string[];
}

const require = createRequire(import.meta.url);

/** Grammars that Prism uses within another only if they happen to be loaded. */
const EMBEDDED: Record<string, string[]> = {
  markup: ["css", "javascript"],
  markdown: ["yaml"],
  http: ["json", "markup"],
};

function components(): Record<string, Component> {
  return require("prismjs/components.json").languages;
}

/** The id of the grammar that Prism knows by a name or an alias. */
export function findGrammar(name: string): string | undefined {
  const known = Object.entries(components()).filter(([id]) => id !== "meta");
  return known.find(([id, { alias = [] }]) => id === name || [alias].flat().includes(name))?.[0];
}

// Prism's files expect globals. As functions, they get these as parameters instead.
const script = memoised((id): Script => {
  const filename = require.resolve(`prismjs/components/prism-${id}.js`);
  const parameters = id === "core" ? ["module", "global", "window", "WorkerGlobalScope"] : ["Prism"];
  return compileFunction(readFileSync(filename, "utf8"), parameters, { filename }) as Script;
});

function newPrism(): Prism {
  const module = { exports: {} };
  script("core")(module);
  return module.exports as Prism;
}

const sharedPrism = memoised(newPrism);

/** A grammar and those that it builds on, in loading order. */
function withRequirements(id: string): string[] {
  return [...[components()[id]?.require ?? []].flat().flatMap(withRequirements), id];
}

/**
 * Grammars change each other as they load, so each language gets a Prism of its own: its tokens
 * then never depend on what else was highlighted. Only the stateless tokenizer is shared, so that
 * it is optimised once.
 */
export function tokenizerFor(id: string): Tokenizer | undefined {
  const { tokenize, Token } = sharedPrism("core");
  const prism = Object.assign(newPrism(), { tokenize, Token });
  const isTemplate = withRequirements(id).includes("markup-templating");
  const embedded = EMBEDDED[isTemplate ? "markup" : id] ?? [];
  // CSS and JavaScript add themselves to the markup that is there; the others have to come first.
  const first = isTemplate || id === "markup" ? ["markup"] : [];
  for (const part of new Set([...first, ...embedded, id].flatMap(withRequirements))) script(part)(prism);

  const grammar = prism.languages[id];
  if (!grammar) return undefined;
  return (code) => {
    const run = { code, grammar, language: id, tokens: [] as (string | Token)[] };
    prism.hooks.run("before-tokenize", run);
    run.tokens = tokenize(run.code, run.grammar);
    prism.hooks.run("after-tokenize", run);
    return run.tokens;
  };
}
