import { fail } from "../errors.ts";
import { seenWith } from "../escaping.ts";
import { withoutMarkers } from "../titles.ts";
import { ATTRIBUTE, FOR_PYTHON, Markup } from "../values.ts";
import { kindOf, TemplateDict } from "./values.ts";

export type Keywords = Map<string, unknown>;
export type JavaScriptFunction = (...args: never[]) => unknown;

/** A function that follows Python's rules for arguments. */
export abstract class Callable {
  abstract invoke(args: unknown[], keywords: Keywords | undefined, autoescape: boolean): unknown;

  [ATTRIBUTE](_name: string): unknown {
    return undefined;
  }

  toString(): string {
    return "<function>";
  }
}

/** What a built-in function gets as `this`. */
export interface Invocation {
  autoescape: boolean;
  /** The keyword arguments that match no parameter. */
  keywords: Keywords;
}

type Implementation = (this: Invocation, ...args: unknown[]) => unknown;

/** Functions by their signature, as in `"truncate(s, length?, end?)"`. `*` and `**` accept further arguments. */
export type Definitions = Record<string, Implementation>;

const NO_KEYWORDS: Keywords = new Map();

/** Moves keyword arguments to their places in `values`, and returns those that have none. */
export function placeKeywords(name: string, parameters: string[], values: unknown[], keywords: Keywords): Keywords {
  const rest: Keywords = new Map();
  for (const [keyword, value] of keywords) {
    const at = parameters.indexOf(keyword);
    if (at < 0) rest.set(keyword, value);
    else if (at in values) fail(`"${name}" got two values for "${keyword}"`);
    else values[at] = value;
  }
  return rest;
}

export function wrongArguments(name: string, parameters: string[], problem: string): never {
  return fail(`"${name}" ${problem}`, `Its parameters are (${parameters.join(", ")})`);
}

class Builtin extends Callable {
  readonly name: string;
  private readonly parameters: string[];
  private readonly required: number;
  private readonly takesMore: boolean;
  private readonly takesKeywords: boolean;

  constructor(
    signature: string,
    private readonly implementation: Implementation,
  ) {
    super();
    const [name = "", ...words] = signature.match(/[^(), ]+/g) ?? [];
    const named = words.filter((word) => !word.startsWith("*"));
    this.name = name;
    this.parameters = named.map((word) => word.replace("?", ""));
    this.required = named.filter((word) => !word.endsWith("?")).length;
    this.takesMore = words.includes("*");
    this.takesKeywords = words.includes("**");
  }

  invoke(args: unknown[], named: Keywords | undefined, autoescape: boolean): unknown {
    const { name, parameters } = this;
    if (args.length > parameters.length && !this.takesMore) wrongArguments(name, parameters, "got too many arguments");
    const keywords = named ? placeKeywords(name, parameters, args, named) : NO_KEYWORDS;
    if (keywords.size > 0 && !this.takesKeywords) {
      wrongArguments(name, parameters, `has no parameter "${[...keywords.keys()][0]}"`);
    }
    for (let at = 0; at < this.required; at++) {
      if (!(at in args)) wrongArguments(name, parameters, `needs a value for "${parameters[at]}"`);
    }
    const values = autoescape ? args : args.map((value) => seenWith(false, value));
    return this.implementation.apply({ autoescape, keywords }, values);
  }
}

export function define(...groups: Definitions[]): Map<string, Callable> {
  const builtins = groups.flatMap(Object.entries).map(([signature, run]) => new Builtin(signature, run));
  return new Map(builtins.map((builtin) => [builtin.name, builtin]));
}

/** A callable that has the first of its arguments already. */
export class Method extends Callable {
  constructor(
    private readonly callable: Callable,
    private readonly owner: unknown,
  ) {
    super();
  }

  invoke(args: unknown[], keywords: Keywords | undefined, autoescape: boolean): unknown {
    return this.callable.invoke([this.owner, ...args], keywords, autoescape);
  }
}

/** A value as ordinary JavaScript. A list with nothing to convert stays the same list. */
export function toJavaScript(value: unknown): unknown {
  if (typeof value !== "object") return value;
  if (value instanceof Markup) return withoutMarkers(value.html);
  if (value instanceof Callable) return (...args: unknown[]) => toJavaScript(value.invoke(args, undefined, false));
  if (value instanceof TemplateDict) return toRecord(value);
  if (!Array.isArray(value)) return value;
  const items = value.map(toJavaScript);
  return items.some((item, index) => item !== value[index]) ? items : value;
}

function toPython(value: unknown): unknown {
  if (value instanceof Markup && value.kind === "safe") return new Markup(withoutMarkers(value.html));
  if (!(value instanceof TemplateDict)) return toJavaScript(value);
  return new Map([...value].map(([key, item]) => [toJavaScript(key), toPython(item)]));
}

export function toRecord(dict: Map<unknown, unknown>): Record<string, unknown> {
  return Object.fromEntries([...dict].map(([key, value]) => [key, toJavaScript(value)]));
}

function callForeign(run: JavaScriptFunction, args: unknown[], keywords: Keywords | undefined): unknown {
  const isPython = FOR_PYTHON in run;
  const values = args.map(isPython ? toPython : toJavaScript);
  if (keywords?.size) values.push(Object.assign(toRecord(keywords), isPython && { [FOR_PYTHON]: true }));
  const result: unknown = Reflect.apply(run, undefined, values);
  if (!(result instanceof Promise)) return result;
  // The error below is the one to show, and a rejection left alone would end the process.
  result.catch(() => {});
  return fail("A function that a template calls returned a promise", "Do the asynchronous work before rendering");
}

/** A function of a user, a plugin or the model. */
export class Foreign extends Callable {
  constructor(protected readonly run: JavaScriptFunction) {
    super();
  }

  invoke(args: unknown[], keywords: Keywords | undefined): unknown {
    return callForeign(this.run, args, keywords);
  }
}

const MARKUP_PARTS = /<[^<>]*>|&#?\w+;|[<>&"']/g;

function haveSameMarkup(a: string, b: string): boolean {
  return a.toLowerCase().match(MARKUP_PARTS)?.join("\0") === b.toLowerCase().match(MARKUP_PARTS)?.join("\0");
}

/**
 * In Python, the methods of marked text give marked text. JavaScript's strings cannot do that. So a
 * filter's result keeps the mark if only the words have changed, and none of the tags and entities.
 */
export class ForeignFilter extends Foreign {
  override invoke(args: unknown[], keywords: Keywords | undefined): unknown {
    const given = args[0];
    const result = super.invoke(args, keywords);
    if (FOR_PYTHON in this.run) return result;
    const keepsMark = given instanceof Markup && typeof result === "string" && haveSameMarkup(given.html, result);
    return keepsMark ? new Markup(result, given.kind) : result;
  }
}

export function call(target: unknown, args: unknown[], keywords: Keywords | undefined, autoescape: boolean): unknown {
  if (typeof target === "function") return callForeign(target as JavaScriptFunction, args, keywords);
  if (target instanceof Callable) return target.invoke(args, keywords, autoescape);
  return fail(`Cannot call ${kindOf(target)}`, "Leave out the parentheses");
}
