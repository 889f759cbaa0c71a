// What Obsidian adds to Markdown. Each rule is narrow, so that code and formulas in prose stay as they are.
import { join } from "node:path";
import type { Env, MarkdownIt, StateInline } from "markdown-it";
import { githubId } from "../parsing/headings.ts";
import type { CoreRule, InlineRule } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";
import { form, spansRule } from "../parsing/spans.ts";
import { createToken } from "../parsing/states.ts";
import { noter, surroundingsOf } from "../parsing/surroundings.ts";

const WIKILINK =
  /(?<![\w\])])(!?)\[\[(?=[\p{L}\p{N}]|#\p{L})([^[\]|#\n]*)(?:#([^[\]|\n]*))?(?:\|([^[\]\n]*))?\]\](?![(\]])/uy;
const PICTURE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i;
/** Not a row of numbers, a test of the shell's or an attribute of C++. */
const LOOKS_LIKE_TITLE = /^(?!.*[,:=$])(?=.*[\p{Lu}\p{Lo} -])\p{L}/u;
const MARK = form(["(?<![\\w=])==(?![\\s=])", 2, "mark"], ["(?<![\\s=])==(?![\\w=])", 2, "/mark"]);

function isBeside(name: string, env: Env): boolean {
  const { folder = ".", readFile } = surroundingsOf(env);
  return !name.includes("..") && name.length < 80 && readFile?.(join(folder, name)) !== undefined;
}

/** After the bar stands the picture's width, or its description. */
function pushPicture(state: StateInline, name: string, label = ""): void {
  const [isSize, width, height] = /^(\d+)(?:x(\d+))?$/.exec(label) ?? [];
  const image = state.push("image", "img", 0);
  image.content = isSize ? "" : label;
  image.children = [createToken("text", image.content)];
  for (const [key, value] of Object.entries({ src: state.md.normalizeLink(name), alt: "", width, height }))
    if (value !== undefined) image.attrSet(key, value);
}

/** `![[photo.png]]`, `[[#Heading]]`, and `[[Other note|text]]` for a note in the same folder. */
const wikilink: InlineRule = (state, silent) => {
  const { src, pos } = state;
  const match = !silent && src[pos + 1] === "[" && state.linkLevel === 0 && matchAt(WIKILINK, src, pos);
  if (!match || pos + match[0].length > state.posMax) return false;
  const [written, embeds, target = "", heading, label] = match;
  const name = target.trim();
  const file = name && `${name.replace(/\.md$/, "")}.md`;
  if (embeds && PICTURE.test(name)) {
    pushPicture(state, name, label);
  } else if (!file || isBeside(file, state.env)) {
    const fragment = heading ? `#${githubId(heading.trim())}` : "";
    state.push("link_open", "a", 1).attrSet("href", state.md.normalizeLink(file + fragment));
    state.push("text_special", "", 0).content = label?.trim() || name || (heading ?? "");
    state.push("link_close", "a", -1);
  } else if (LOOKS_LIKE_TITLE.test(name) && !state.env.references?.[state.md.utils.normalizeReference(name)]) {
    Object.assign(state.push("text_special", "", 0), { content: written, info: "lost_note" });
  } else return false;
  state.pos += written.length;
  return true;
};

const noteLostNotes: CoreRule = (state) => {
  if (!state.src.includes("[[")) return;
  const note = noter(state);
  const fix = "Write a link as [text](folder/note.md). To show the brackets, put a backslash before the first.";
  for (const [index, { children }] of state.tokens.entries()) {
    for (const { info, content } of children ?? [])
      if (info === "lost_note") note(index, content, `${content} names no note in this folder, so it stays text.`, fix);
  }
};

export function useObsidian({ inline, core }: MarkdownIt, hasWikilinks: boolean): void {
  inline.ruler2.push("obsidian_mark", spansRule([{ marker: "=", forms: [MARK] }]));
  if (!hasWikilinks) return;
  inline.ruler.before("link", "obsidian_link", wikilink);
  core.ruler.before("text_join", "lost_notes", noteLostNotes);
}
