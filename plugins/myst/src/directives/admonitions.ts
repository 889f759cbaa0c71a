import type { Token } from "markdown-it";
import { block, inline, token } from "../tokens.ts";
import { type Call, common, type Directive, type Directives, isSet, referable, titleLine } from "./directive.ts";

const TITLES = {
  attention: "Attention",
  caution: "Caution",
  danger: "Danger",
  error: "Error",
  hint: "Hint",
  important: "Important",
  note: "Note",
  seealso: "See Also",
  tip: "Tip",
  todo: "To Do",
  warning: "Warning",
};

function disclosure(call: Call, title: string, className: string, titleClass?: string): Token[] {
  const words = inline([], title);
  const attributes = { ...common(call, className), open: isSet(call, "open") ? "" : undefined };
  const summary = block("summary", { class: titleClass }, [words]);
  return referable(call, block("details", attributes, [...summary, ...call.blocks()]), words);
}

/** A `div`, and not an `aside`: themes style `div.admonition`, and many lay out every `aside` as a sidebar. */
function admonition(call: Call, title: string, className: string): Token[] {
  if (call.options.class?.split(" ").includes("dropdown"))
    return disclosure(call, title, className, "admonition-title");
  const heading = titleLine(title, "admonition-title");
  return referable(call, block("div", common(call, className), [...heading, ...call.blocks()]), heading[1]);
}

function version(words: string, kind: string): Directive {
  return {
    run(call) {
      const [number = "", ...rest] = call.argument.split(" ");
      const heading = titleLine(`${words} version ${number}`, "admonition-title");
      const body = [...titleLine(rest.join(" "), ""), ...call.blocks()];
      return block("div", common(call, "admonition", call.name, kind), [...heading, ...body]);
    },
  };
}

const dropdown: Directive = {
  options: "open color icon animate margin chevron class-container class-title class-body",
  run: (call) => disclosure(call, call.argument || "Details", "dropdown"),
};

export const admonitions: Directives = {
  ...Object.fromEntries(
    Object.entries(TITLES).map(([name, title]): [string, Directive] => [
      name,
      { options: "open icon", takesNoArgument: true, run: (call) => admonition(call, title, `admonition ${name}`) },
    ]),
  ),
  admonition: { options: "open icon", run: (call) => admonition(call, call.argument, "admonition") },
  dropdown,
  toggle: dropdown,
  versionadded: version("Added in", "note"),
  versionchanged: version("Changed in", "note"),
  deprecated: version("Deprecated since", "warning"),
};

/** The directive that `<div class="admonition"><p class="title">…</p>…</div>` stands for. */
export function htmlAdmonition(markup: string): Token | undefined {
  const [, attributes = "", content] = /^<div\b([^<>]*)>(.*)<\/div>$/s.exec(markup.trim()) ?? [];
  const value = (name: string): string => new RegExp(`\\s${name}="([^"\\n]*)"`).exec(attributes)?.[1] ?? "";
  const names = value("class").split(" ");
  if (content === undefined || !names.includes("admonition") || content.includes("<div")) return undefined;
  const [heading = "", title = "Note"] = /^\s*<p class="(?:admonition-)?title">(.*?)<\/p>/s.exec(content) ?? [];
  const body = content
    .slice(heading.length)
    .replace(/^[ \t]+/gm, "")
    .replace(/<\/?p>/g, "\n\n");
  const options = `:class: ${names.filter((name) => name !== "admonition").join(" ")}\n:name: ${value("name") || value("id")}`;
  return Object.assign(token("fence", `${options}\n\n${body}`), { info: `{admonition} ${title}` });
}
