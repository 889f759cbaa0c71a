/** How the model's objects behave in templates, as Python's special methods would tell Jinja. */

/** Answers `value.name` in place of the object's own properties; `undefined` if there is none. */
export const ATTRIBUTE: unique symbol = Symbol.for("site.attribute");
/** `==` and `in`, tried on either side, and when a dict is indexed by the value. */
export const EQUALS: unique symbol = Symbol.for("site.equals");
/** `<` and sorting: negative, zero or positive; `undefined` if the two do not compare. */
export const COMPARE: unique symbol = Symbol.for("site.compare");
/** `+` and `-` with the value on the left; `undefined` if the operation makes no sense. */
export const ARITHMETIC: unique symbol = Symbol.for("site.arithmetic");
/** `in`, with the value on the right. */
export const CONTAINS: unique symbol = Symbol.for("site.contains");
/** On a function: it hands its arguments to Python, so safe HTML keeps its mark, and the keywords get this one. */
export const FOR_PYTHON: unique symbol = Symbol.for("site.for-python");

export interface TemplateValue {
  [CONTAINS]?(item: unknown): boolean;
  [ATTRIBUTE]?(name: string): unknown;
  [EQUALS]?(other: unknown): boolean;
  [COMPARE]?(other: unknown): number | undefined;
  [ARITHMETIC]?(operator: "+" | "-", other: unknown): unknown;
}

/**
 * How autoescaping treats a string.
 * - `safe`: trusted HTML, as Jinja's `Markup`.
 * - `field`: an HTML field of the model. Safe where autoescape is on, and a plain string elsewhere.
 * - `inline`: a title. Where autoescape is on it keeps entities and a few inline tags, and is plain
 *   text inside a tag or `<title>`; elsewhere it is a plain string.
 */
export type MarkupKind = "safe" | "field" | "inline";

class MarkedText {
  constructor(
    readonly html: string,
    readonly kind: MarkupKind = "safe",
  ) {}

  toString(): string {
    return this.html;
  }

  toJSON(): string {
    return this.html;
  }
}

// A program may load two copies of this module. They share one class, so that each knows the other's marks.
const MARKUP_CLASS = Symbol.for("site.markup");
if (!(MARKUP_CLASS in globalThis)) Object.defineProperty(globalThis, MARKUP_CLASS, { value: MarkedText });

export type Markup = MarkedText;
export const Markup: typeof MarkedText = Reflect.get(globalThis, MARKUP_CLASS);

export interface SafeHtml {
  readonly html: string;
  toString(): string;
}

/** Marks HTML as trusted, so that a template with autoescape prints it as it is. */
export function safeHtml(html: string): SafeHtml {
  return new Markup(html);
}
