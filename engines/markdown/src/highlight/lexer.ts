// Runs the lexers of the commonest languages. They split code where Pygments does, since Pelican ends a word
// at each span when it cuts a summary. A rule must not look far ahead and then fail, or time grows quadratically.
import { span } from "./spans.ts";
import { table } from "./table.ts";

/** A class; a class for each group of the pattern; or a function that gives the class, or writes the text itself. */
type Action = string | string[] | ((text: string, output: Output) => string | undefined);

/** `next` enters a state, or with `BACK` returns to the one before. The pattern must be sticky. */
export type Rule = [pattern: RegExp, action: Action, next?: string];

/** The rules of each state. The first that matches is taken; a character that none matches gets no span. */
export type Lexer = { root: Rule[] } & Record<string, Rule[]>;

export const BACK = "back";

export const SPACE: Rule = [/\s+/y, ""];
export const NAME: RegExp = /[a-zA-Z_\xaa-\uffff][\w\xaa-\uffff]*/y;
export const SLASH_COMMENTS: Rule[] = [
  [/\/\/.*/y, "c1"],
  [/\/\*[\s\S]*?(?:\*\/|$)/y, "cm"],
];
/** Strings within a line. One that is not closed ends with its line. */
export const DOUBLE_QUOTED: RegExp = /"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?/y;
export const SINGLE_QUOTED: RegExp = /'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'?/y;

/** Collects spans. Neighbours of one class become one span. */
export class Output {
  #html = "";
  #text = "";
  #name = "";

  write(text: string, name: string): void {
    if (!text) return;
    if (name !== this.#name) this.#flush();
    this.#name = name;
    this.#text += text;
  }

  finish(): string {
    this.#flush();
    return this.#html;
  }

  #flush(): void {
    this.#html += span(this.#text, this.#name);
    this.#text = "";
  }
}

export function lex(code: string, lexer: Lexer, output: Output): undefined {
  const outer: Rule[][] = [];
  let rules = lexer.root;
  for (let at = 0; at < code.length; ) {
    let rule: Rule | undefined;
    for (let index = 0; index < rules.length && !rule; index++) {
      const pattern = (rules[index] as Rule)[0];
      pattern.lastIndex = at;
      if (pattern.test(code)) rule = rules[index];
    }
    if (!rule) {
      output.write(code.charAt(at++), "");
      continue;
    }
    const { 0: pattern, 1: action, 2: next } = rule;
    const end = pattern.lastIndex;
    if (Array.isArray(action)) {
      pattern.lastIndex = at;
      const groups = pattern.exec(code) ?? [];
      for (let index = 0; index < action.length; index++)
        output.write(groups[index + 1] ?? "", action[index] as string);
    } else {
      const text = code.slice(at, end);
      const name = typeof action === "string" ? action : action(text, output);
      if (name !== undefined) output.write(text, name);
    }
    at = end;
    if (next === BACK) rules = outer.pop() ?? lexer.root;
    else if (next) {
      outer.push(rules);
      rules = lexer[next] as Rule[];
    }
  }
}

/** An action that looks a word up among those of each class. */
export function byWord(wordsByClass: Record<string, string>, otherwise: string): (word: string) => string {
  const classes = table(wordsByClass);
  return (word) => classes.get(word) ?? otherwise;
}

/** An action that gives text one class, except for the parts that the groups of a global pattern find. */
export function withParts(name: string, parts: RegExp, ...partNames: string[]): Action {
  return (text, output) => {
    let done = 0;
    parts.lastIndex = 0;
    for (let part = parts.exec(text); part; part = parts.exec(text)) {
      output.write(text.slice(done, part.index), name);
      output.write(part[0], partNames.find((_, index) => part[index + 1] !== undefined) ?? name);
      done = parts.lastIndex;
    }
    output.write(text.slice(done), name);
    return undefined;
  };
}

/** The class of a number in most languages. */
export function numberClass(text: string): string {
  if (/^0[xX]/.test(text)) return "mh";
  if (/^0[bB]/.test(text)) return "mb";
  if (/[.eE]/.test(text)) return "mf";
  return /^0[oO\d]/.test(text) ? "mo" : "mi";
}

export const NUMBER: Rule = [
  /0[xX][\da-fA-F_]+|0[bo][\d_]+|(?:\d[\d_]*(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y,
  numberClass,
];
