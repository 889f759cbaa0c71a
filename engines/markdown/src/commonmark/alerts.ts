// GitHub's alerts and Obsidian's callouts. They get the markup of admonitions, which themes style.
import { capitalised } from "@site/text";
import type { Token } from "markdown-it";
import type { CoreRule } from "../parsing/rules.ts";
import { createToken } from "../parsing/states.ts";

const MARKER = /^\[!([a-z][\w-]*)(?:\|[^\]\n]*)?\]([+-]?)(?:[ \t]+(.*))?(?:\n|$)/i;

function titleTokens(text: string, tag: string, level: number): Token[] {
  const open = createToken("admonition_title_open", "", tag, 1);
  const inline = createToken("inline", text);
  const close = createToken("admonition_title_close", "", tag, -1);
  open.attrSet("class", "admonition-title");
  inline.children = [];
  return [open, inline, close].map((token) => Object.assign(token, { block: true, level }));
}

/** `> [!NOTE]` or `> [!tip] A title`. With `-` or `+` after the bracket the box folds, and starts closed or open. */
export const alerts: CoreRule = (state) => {
  if (!state.src.includes("[!")) return;
  const { tokens } = state;
  const result: Token[] = [];
  const openQuotes: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    result.push(token);
    if (token.type === "blockquote_close") {
      const { type, tag } = openQuotes.pop() ?? token;
      Object.assign(token, { type: type.replace("_open", "_close"), tag });
    }
    if (token.type !== "blockquote_open") continue;
    openQuotes.push(token);
    const inline = tokens[index + 1]?.type === "paragraph_open" && tokens[index + 2];
    const marker = inline && MARKER.exec(inline.content);
    if (!marker) continue;

    const [line, written = "", fold, title] = marker;
    const kind = written.toLowerCase();
    Object.assign(token, { type: "admonition_open", tag: fold ? "details" : "div" });
    token.attrSet("class", `admonition ${kind}`);
    if (fold === "+") token.attrSet("open", "");
    result.push(...titleTokens(title?.trim() || capitalised(kind), fold ? "summary" : "p", token.level + 1));
    inline.content = inline.content.slice(line.length).trimStart();
    if (!inline.content) index += 3;
  }
  state.tokens = result;
};
