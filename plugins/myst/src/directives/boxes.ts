import type { Token } from "markdown-it";
import { block, html, inline, siblings, text } from "../tokens.ts";
import { type Call, common, type Directive, type Directives, referable, titleLine } from "./directive.ts";

export function attribution(author: Token): Token[] {
  author.children = [text("— ")];
  return block("p", { class: "attribution" }, [author]);
}

function titled(className: string, options?: string): Directive {
  return {
    options,
    run(call) {
      const heading = titleLine(call.argument, `${className}-title`);
      const subtitle = titleLine(call.options.subtitle, `${className}-subtitle`);
      const element = block("div", common(call, className), [...heading, ...subtitle, ...call.blocks()]);
      return referable(call, element, heading[1]);
    },
  };
}

/** Its argument is about layout, which is the theme's. */
const layout: Directive = { options: "*", run: (call) => block("div", common(call, call.name), call.blocks()) };

const container: Directive = {
  options: "style",
  run: (call) => block("div", { ...common(call, call.argument), style: call.options.style }, call.blocks()),
};

const card: Directive = {
  options: "*",
  run(call) {
    const { link, header, footer } = call.options;
    const title = link ? `[${call.argument || link}](<${link}>)` : call.argument;
    // `^^^` ends a card's header.
    const body = call.blocks(call.body.replace(/^\^{3,}[ \t]*$/gm, "+++"));
    const parts = [
      titleLine(header, "card-header"),
      titleLine(title, "card-title"),
      body,
      titleLine(footer, "card-footer"),
    ];
    return block("div", common(call, "card"), parts.flat());
  },
};

/** A last paragraph that starts with a dash names the author. */
const quotation: Directive = {
  takesNoArgument: true,
  run(call) {
    const parts: Token[][] = siblings(call.blocks());
    const [open, words] = parts.at(-1) ?? [];
    const dash = open?.type === "paragraph_open" && /^(?:---?|—)\s*/.exec(words?.content ?? "");
    if (dash && words) {
      words.content = words.content.slice(dash[0].length);
      parts.splice(-1, 1, attribution(words));
    }
    return block("blockquote", common(call, call.name !== "blockquote" && call.name), parts.flat());
  },
};

function lineBlock(call: Call): Token[] {
  const lines = call.body.trim().split("\n");
  const rows = lines.flatMap((line) => {
    const indent = "\u00a0".repeat(line.length - line.trimStart().length);
    return block("div", { class: "line" }, [inline([line.trim() ? text(indent) : html("<br>")], line.trim())]);
  });
  return block("div", common(call, "line-block"), rows);
}

/** Takes a definition list, or Sphinx's form, in which a definition is only indented. */
function glossary(call: Call): Token[] {
  const isList = /^ {0,3}[:~] /m.test(call.body);
  const tokens = call.blocks(isList ? call.body : call.body.replace(/^(\S.*\n)[ \t]+(?=\S)/gm, "$1: "));
  for (const [open] of siblings(tokens)) if (open.tag === "dl") open.attrJoin("class", "glossary");
  return block("div", common(call), tokens);
}

export const boxes: Directives = {
  topic: titled("topic"),
  sidebar: titled("sidebar", "subtitle"),
  margin: titled("sidebar"),
  aside: titled("sidebar"),
  container,
  div: container,
  compound: { takesNoArgument: true, run: layout.run },
  epigraph: quotation,
  highlights: quotation,
  "pull-quote": quotation,
  blockquote: quotation,
  rubric: { run: (call) => [...block("p", common(call, "rubric"), [inline([], call.argument)]), ...call.blocks()] },
  "line-block": { takesNoArgument: true, run: lineBlock },
  glossary: { takesNoArgument: true, run: glossary },
  card,
  "grid-item-card": card,
  grid: layout,
  "grid-item": layout,
  "tab-set": layout,
  "tab-item": titled("tab-item", "*"),
};
