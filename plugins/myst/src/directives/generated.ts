import { block, token } from "../tokens.ts";
import { common, type Directive, type Directives, isSet, titleLine } from "./directive.ts";

const bibliography: Directive = {
  options: "all cited style filter",
  run(call) {
    const { document, origin } = call;
    for (const name of call.argument.split(/\s+/).filter(Boolean)) document.bibliographies.push({ name, origin });
    const placeholder = token("myst_bibliography", call.body);
    placeholder.meta = { all: isSet(call, "all") };
    return block("div", common(call, "bibliography"), [placeholder]);
  },
};

/** Directives that leave a placeholder, which is filled once the whole document is known. */
export const generated: Directives = {
  contents: {
    options: "depth local backlinks",
    run(call) {
      const placeholder = token("myst_contents");
      placeholder.meta = { depth: call.options.depth, local: isSet(call, "local") };
      const title = titleLine(call.argument, "topic-title");
      return [...block("nav", common(call, "contents"), [...title, placeholder]), ...call.blocks()];
    },
  },
  bibliography,
  footbibliography: bibliography,
};
