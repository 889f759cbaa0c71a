import { addClasses, element, leaf, type Node, textNode, toClasses, toId } from "../nodes.ts";
import type { Call, Directive } from "../parse/directive.ts";
import { indentOf, sliceBlock } from "../parse/lines.ts";
import { quotesOf, verseOf } from "../parse/paragraphs.ts";

const ADMONITIONS = ["attention", "caution", "danger", "error", "hint", "important", "note", "tip", "warning"];

function titleOf(call: Call): Node[] {
  return call.argument ? [element("title", call.parseInline(call.argument))] : [];
}

const namedAdmonition: Directive = {
  content: "required",
  options: ["class"],
  run(call) {
    const title = element("title", [textNode(call.parser.document.language.label(call.name))]);
    return [
      element("admonition", [title, ...call.parse()], { classes: [...toClasses(call.options.class), call.name] }),
    ];
  },
};

const quotation: Directive = {
  content: "required",
  run(call) {
    const quotes = quotesOf(call.body, call.parser);
    for (const quote of quotes) addClasses(quote, [call.name]);
    return quotes;
  },
};

export const bodyDirectives: Record<string, Directive> = {
  ...Object.fromEntries(ADMONITIONS.map((name) => [name, namedAdmonition])),
  epigraph: quotation,
  highlights: quotation,
  "pull-quote": quotation,
  admonition: {
    argument: "required",
    content: "required",
    run(call) {
      const classes = call.options.class ? [] : [`admonition-${toId(call.argument)}`];
      return [element("admonition", [...titleOf(call), ...call.parse()], { classes })];
    },
  },
  topic: {
    argument: "required",
    content: "required",
    run: (call) => [element("topic", [...titleOf(call), ...call.parse()])],
  },
  sidebar: {
    argument: "optional",
    content: "required",
    options: ["subtitle"],
    run(call) {
      const subtitle = call.options.subtitle ? [element("subtitle", call.parseInline(call.options.subtitle))] : [];
      return [element("sidebar", [...titleOf(call), ...subtitle, ...call.parse()])];
    },
  },
  rubric: { argument: "required", run: (call) => [element("rubric", call.parseInline(call.argument))] },
  compound: { content: "required", run: (call) => [element("compound", call.parse())] },
  container: {
    argument: "optional",
    content: "required",
    run: (call) => [element("container", call.parse(), { classes: toClasses(call.argument) })],
  },
  "parsed-literal": {
    content: "required",
    run: (call) => [element("literal_block", call.parser.inline(call.content, call.body))],
  },
  "line-block": {
    content: "required",
    run({ body, parser }) {
      const lines = body.lines.map((line, index) => ({
        text: line.trim(),
        indent: line ? indentOf(line) : undefined,
        at: sliceBlock(body, index, index),
      }));
      return [verseOf(lines, parser)];
    },
  },
  math: {
    content: "required",
    run: ({ content, at }) => content.split(/\n{2,}/).map((formula) => leaf("math_block", formula, { at })),
  },
  class: {
    argument: "required",
    content: "optional",
    run(call) {
      const classes = toClasses(call.argument);
      if (!call.content) return [element("pending_class", [], { classes })];
      const nodes = call.parse();
      for (const node of nodes) addClasses(node, classes);
      return nodes;
    },
  },
};
