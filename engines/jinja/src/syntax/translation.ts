import { TemplateSyntaxError } from "../errors.ts";
import type { Body, Expression } from "./nodes.ts";

interface Trans {
  lineno: number;
  /** The singular, and perhaps the plural. */
  forms: Body[];
  variables: Map<string, Expression>;
  /** The variable that chooses the form. By default it is the first. */
  counter: string | undefined;
  trimmed: boolean;
  /** Tells translators which of several meanings is meant. */
  context: string | undefined;
}

/** A body as a gettext message. The variables that it prints are added to `variables`. */
function message(body: Body, { variables, trimmed }: Trans): string {
  const pieces = body.children.map((statement) => {
    const node = statement.typename === "Output" ? statement.children[0] : undefined;
    if (node?.typename === "TemplateData") return node.value.replaceAll("%", "%%");
    if (node?.typename !== "Symbol") {
      const fix = "Name the value in the tag: {% trans title=article.title %}{{ title }}{% endtrans %}";
      throw new TemplateSyntaxError('Only text and plain variables can stand in "trans"', statement.lineno, fix);
    }
    if (!variables.has(node.value)) variables.set(node.value, node);
    return `%(${node.value})s`;
  });
  const text = pieces.join("");
  return trimmed ? text.trim().replace(/\s+/g, (space) => (space.includes("\n") ? " " : space)) : text;
}

/** The call of `gettext` or `ngettext` that a `{% trans %}` stands for. */
export function translation(trans: Trans): Expression {
  const { lineno, forms, variables, counter, context } = trans;
  const values = forms.map((form): Expression => ({ typename: "Literal", lineno, value: message(form, trans) }));
  const plural = forms.length > 1;
  if (plural) {
    const count = counter ? variables.get(counter) : [...variables.values()][0];
    if (!count) throw new TemplateSyntaxError('"pluralize" has nothing to count', lineno, "Write {% trans count=… %}");
    values.push(count);
  }
  if (context !== undefined) values.unshift({ typename: "Literal", lineno, value: context });
  const name = `${plural ? "n" : ""}${context === undefined ? "" : "p"}gettext`;
  const args = {
    positional: values.map((value) => ({ value })),
    keywords: [...variables].map(([name, value]) => ({ name, value })),
  };
  const target: Expression = { typename: "Symbol", lineno, value: name };
  return { typename: "Call", lineno, target, args };
}
