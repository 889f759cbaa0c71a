import type { MarkdownIt, Token } from "markdown-it";
import { isOn, type Options } from "../configuration.ts";
import type { CoreRule } from "../parsing/rules.ts";
import { createToken } from "../parsing/states.ts";

function checkbox(checked: boolean, options: Options): string {
  const custom = isOn(options.custom_checkbox);
  const disabled = custom && isOn(options.clickable_checkbox) ? "" : " disabled";
  const input = `<input type="checkbox"${disabled}${checked ? " checked" : ""}/>`;
  return custom ? `<label class="task-list-control">${input}<span class="task-list-indicator"></span></label>` : input;
}

function taskListRule(options: Options): CoreRule {
  return ({ src, tokens }) => {
    if (!src.includes("] ")) return;
    const lists: Token[] = [];
    for (const [index, token] of tokens.entries()) {
      if (token.type.endsWith("_list_open")) lists.push(token);
      if (token.type.endsWith("_list_close")) lists.pop();
      const children = token.type === "list_item_open" && tokens[index + 1]?.tag === "p" && tokens[index + 2]?.children;
      const text = children ? children[0] : undefined;
      if (!children || text?.type !== "text" || !/^\[[ xX]\] /.test(text.content)) continue;
      children.unshift(createToken("html_inline", checkbox(text.content[1] !== " ", options)));
      text.content = text.content.slice(3);
      token.attrJoin("class", "task-list-item");
      lists.at(-1)?.attrSet("class", "task-list");
    }
  };
}

/** `- [x] done`. */
export function useTaskLists(markdown: MarkdownIt, options: Options): void {
  markdown.core.ruler.before("text_join", "tasklist", taskListRule(options));
}
