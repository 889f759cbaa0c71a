import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { html } from "../tokens.ts";

function markTasks({ tokens }: StateCore): void {
  const lists: Token[] = [];
  const marked = new Set<Token | undefined>();
  tokens.forEach((token, index) => {
    if (token.tag === "ul" || token.tag === "ol") token.nesting > 0 ? lists.push(token) : lists.pop();
    if (token.type !== "list_item_open" || tokens[index + 1]?.type !== "paragraph_open") return;
    const first = tokens[index + 2] as Token;
    const state = /^\[([ xX])\]\s/.exec(first.content)?.[1];
    if (!state) return;
    const checked = state === " " ? "" : " checked";
    first.content = first.content.slice(3);
    first.children = [html(`<input class="task-list-item-checkbox" type="checkbox" disabled${checked}>`)];
    token.attrJoin("class", "task-list-item");
    marked.add(lists.at(-1));
  });
  for (const list of marked) list?.attrJoin("class", "contains-task-list");
}

/** `- [ ] to do`, `- [x] done` */
export function taskLists(md: MarkdownIt): void {
  md.core.ruler.before("inline", "myst_task_lists", markTasks);
}
