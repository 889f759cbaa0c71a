/** The syntax tree. Nodes that nunjucks' own rules make have nunjucks' shape, and the rest follow it. */

type Node<Name extends string, Fields = unknown> = { typename: Name; lineno: number } & Fields;

export interface Arguments {
  positional: { value: Expression; spread?: boolean }[];
  /** One without a name is `**value`. */
  keywords: { name?: string; value: Expression }[];
}

export type Expression =
  | Node<"Literal", { value: string | number | boolean | null }>
  | Node<"TemplateData", { value: string }>
  | Node<"Symbol", { value: string }>
  | Node<"Array", { children: Expression[] }>
  | Node<"Dict", { pairs: [Expression, Expression][] }>
  | Node<"Attribute", { target: Expression; name: string }>
  | Node<"Item", { target: Expression; key: Expression }>
  | Node<"Slice", { target: Expression; bounds: (Expression | undefined)[] }>
  | Node<"Call", { target: Expression; args: Arguments }>
  | Node<"Filter" | "Test", { target: Expression; name: string; args: Arguments }>
  | Node<"Not" | "Neg" | "Pos", { target: Expression }>
  | Node<"And" | "Or", { left: Expression; right: Expression }>
  | Node<"Binary", { operator: string; left: Expression; right: Expression }>
  | Node<"Compare", { first: Expression; rest: { operator: string; operand: Expression }[] }>
  | Node<"InlineIf", { condition: Expression; value: Expression; otherwise?: Expression }>
  /** Stands for the rendered body of the enclosing `Capture`, or for the `caller` of a `CallBlock`. */
  | Node<"Enclosed">;

/** What is assigned to: a name, several to unpack into, or an attribute of a namespace. */
export type Target = string | Target[] | { namespace: string; name: string };

export interface MacroDefinition {
  name: string;
  parameters: { name: string; fallback?: Expression }[];
  /** Which of `caller`, `varargs` and `kwargs` the body reads. */
  specials: string[];
  body: Body;
}

export interface Body {
  typename: "NodeList";
  lineno: number;
  children: Statement[];
}

export type Statement =
  | Body
  | Node<"Output", { children: Expression[] }>
  | Node<"If", { branches: { condition: Expression; body: Body }[]; otherwise?: Body }>
  | Node<
      "For",
      {
        target: Target;
        items: Expression;
        condition?: Expression;
        recursive: boolean;
        readsLoop: boolean;
        body: Body;
        otherwise?: Body;
      }
    >
  | Node<"Jump", { keyword: string }>
  | Node<"Set", { target: Target; value: Expression }>
  /** `{% set x %}` with a target, `{% filter %}` without. */
  | Node<"Capture", { target?: Target; value: Expression; body: Body }>
  | Node<"With", { bindings: [Target, Expression][]; body: Body }>
  | Node<"Autoescape", { enabled: Expression; body: Body }>
  | Node<"Do", { value: Expression }>
  | Node<"Macro", MacroDefinition>
  | Node<"CallBlock", { call: Expression; caller: MacroDefinition }>
  | Node<"Block", { name: string; scoped: boolean; required: boolean; body: Body }>
  /** A tag that was added to the environment. */
  | Node<"Tag", { name: string; args: Arguments; body?: Body }>
  | Node<"Extends", { template: Expression }>
  | Node<"Include", { template: Expression; ignoreMissing: boolean; withContext: boolean }>
  /** An import without a `name` binds the whole module. */
  | Node<"Import", { template: Expression; imports: { name?: string; alias: string }[]; withContext: boolean }>;

export type StatementOf<Name extends Statement["typename"]> = Extract<Statement, { typename: Name }>;
