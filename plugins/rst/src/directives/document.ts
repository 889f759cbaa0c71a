import type { RstRole } from "../api.ts";
import { Malformed } from "../document.ts";
import { addClasses, element, leaf, type Node, textNode, textOf, toClasses, toName, toNodes } from "../nodes.ts";
import type { Call, Directive } from "../parse/directive.ts";
import { wrapIn } from "../parse/roles.ts";
import { isForHtml } from "./files.ts";
import { choiceOption, integerOption } from "./options.ts";

function roleNamed(call: Call, name: string): RstRole {
  const role = call.parser.findRole(name);
  if (!role) throw new Malformed(`Unknown role "${name}"`);
  return role;
}

function defineRole(call: Call): Node[] {
  const [, name, baseName] = /^([^\s()]+)\s*(?:\(\s*([^\s()]+)\s*\))?$/.exec(call.argument.toLowerCase()) ?? [];
  if (!name) throw new Malformed("This role has no proper name", 'Write ".. role:: name" or ".. role:: name(base)".');
  const { language, format = "" } = call.options;
  if (baseName === "raw" && !call.parser.document.options.raw_enabled)
    throw new Malformed('DOCUTILS_SETTINGS forbids "raw"');
  const raw: RstRole = ({ source }) => (isForHtml(format) ? source : []);
  const base = baseName === "raw" ? raw : baseName ? roleNamed(call, baseName) : wrapIn("inline");
  const classes = [...new Set([...toClasses(call.options.class ?? name), ...toClasses(language)])];
  call.parser.customRoles.set(name, (use) => {
    const nodes = toNodes(call.parser.nested(call.at, () => base(use)));
    for (const node of nodes) {
      addClasses(node, classes);
      node.language ??= language;
      node.inline = true;
    }
    return nodes;
  });
  return [];
}

function contents(call: Call): Node[] {
  const { document } = call.parser;
  const isLocal = "local" in call.options;
  const label = document.language.label("contents");
  const heading = call.argument ? call.parseInline(call.argument) : isLocal ? undefined : [textNode(label)];
  const title = heading && element("title", heading);
  const options = {
    depth: String(integerOption(call, "depth") ?? Infinity),
    backlinks: choiceOption(call, "backlinks", ["entry", "top", "none"]) ?? String(document.options.toc_backlinks),
  };
  const classes = ["contents", ...toClasses(call.options.class), ...(isLocal ? ["local"] : [])];
  const name = toName(title ? textOf(title) : label);
  return [
    element("topic", title ? [title] : [], {
      classes,
      name,
      options,
      at: call.at,
      marker: isLocal ? "local" : "global",
    }),
  ];
}

const sectnum: Directive = {
  options: ["depth", "start", "prefix", "suffix"],
  run(call) {
    const depth = String(integerOption(call, "depth") ?? Infinity);
    const start = String(integerOption(call, "start") ?? 1);
    return [element("sectnum", [], { options: { ...call.options, depth, start } })];
  },
};

/** Docutils writes these outside the body, which is all that a site uses. */
const outsideBody: Directive = {
  content: "optional",
  run(call) {
    call.warn(`"${call.name}" has no effect on a post`, "Put it in a header field, and show that in the theme.");
    return [leaf("comment", call.content)];
  },
};

/** The head of a page is the theme's. */
const forHead: Directive = { content: "optional", anyOption: true, run: () => [] };

export const documentDirectives: Record<string, Directive> = {
  contents: { argument: "optional", options: ["depth", "local", "backlinks", "class"], run: contents },
  sectnum,
  "section-numbering": sectnum,
  "target-notes": { run: () => [element("target_notes")] },
  role: { argument: "required", options: ["class", "language", "format"], run: defineRole },
  "default-role": {
    argument: "optional",
    run(call) {
      const name = call.argument.toLowerCase() || "title-reference";
      roleNamed(call, name);
      call.parser.defaultRole = name;
      return [];
    },
  },
  title: forHead,
  header: outsideBody,
  footer: outsideBody,
  meta: forHead,
};
