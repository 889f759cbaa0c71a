import type { Token } from "markdown-it";
import type { Document, Origin, Target } from "../document.ts";
import { type Attributes, block, classes, type Element, idOf, inline } from "../tokens.ts";

/** One use of a directive. */
export interface Call {
  name: string;
  /** What follows the name on the first line. */
  argument: string;
  /** An option without a value is an empty string. */
  options: Record<string, string | undefined>;
  body: string;
  document: Document;
  origin: Origin;
  /** Parses MyST; by default, the body. */
  blocks(source?: string, origin?: Origin): Token[];
}

export interface Directive {
  /** Its options besides `class`, `name` and `label`, with spaces between them; `*` allows any. */
  options?: string;
  /** The first line is the start of the body. */
  takesNoArgument?: boolean;
  run(call: Call): Token[];
}

export type Directives = Record<string, Directive>;

export function isSet(call: Call, flag: string): boolean {
  return call.options[flag] !== undefined && !/^false$/i.test(call.options[flag]);
}

/** The id and classes that the common options ask for, with the directive's own classes. */
export function common({ options }: Call, ...own: (string | false | undefined)[]): Attributes {
  const label = options.name || options.label;
  return { id: label ? idOf(label) : undefined, class: classes(options.class, ...own) };
}

export function alignment({ options }: Call): string | undefined {
  return options.align && `align-${options.align}`;
}

/** A paragraph of inline MyST, or nothing if there is no text. */
export function titleLine(source: string | undefined, className: string): Token[] {
  return source ? block("p", { class: className }, [inline([], source)]) : [];
}

/** Lets references to `element` use `title` and, given a kind, a number. */
export function referable(call: Call, element: Element, title: Token | undefined, kind?: Target["kind"]): Element {
  call.document.captioned.set(element[0], { element: element[0], title, kind });
  return element;
}

export function warn(call: Call, problem: string, fix?: string): void {
  call.document.warn(call.origin, `The directive {${call.name}} ${problem}.`, fix);
}
