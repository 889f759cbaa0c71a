import { decodeEntities, escapeHtml, TextError } from "@site/text";
import type { MarkdownIt, Token } from "markdown-it";
import { isOn, type Options, textOption } from "../configuration.ts";
import { textIn } from "../parsing/headings.ts";
import type { CoreRule } from "../parsing/rules.ts";
import { createToken } from "../parsing/states.ts";
import { idMaker } from "./heading-ids.ts";

interface Entry {
  level: number;
  id: string;
  label: string;
  children: Entry[];
}

/** Each marker repeats every heading, which must not turn a small file into a huge page. */
const MAX_MARKERS = 100;

const html = (content: string): Token => createToken("html_inline", content);

function takeAttribute(token: Token, name: string): string | undefined {
  const index = token.attrIndex(name);
  return index < 0 ? undefined : String(token.attrs?.splice(index, 1)[0]?.[1]);
}

function addLinks(children: Token[], id: string, options: Options): void {
  const link = (className: string): string => `<a class="${escapeHtml(className)}" href="#${escapeHtml(id)}"`;
  if (isOn(options.anchorlink)) {
    children.unshift(html(`${link(textOption(options.anchorlink_class, "toclink"))}>`));
    children.push(html("</a>"));
  }
  if (!isOn(options.permalink)) return;
  const given = String(options.permalink);
  const sign = /^(?:true|yes|y|on|1)$/i.test(given) ? "&para;" : escapeHtml(decodeEntities(given));
  const title = escapeHtml(textOption(options.permalink_title, "Permanent link"));
  const permalink = html(
    `${link(textOption(options.permalink_class, "headerlink"))}${title && ` title="${title}"`}>${sign}</a>`,
  );
  if (isOn(options.permalink_leading)) children.unshift(permalink);
  else children.push(permalink);
}

/** Gives each heading its level, id and links, and returns the tree of those within `toc_depth`. */
function prepareHeadings(tokens: Token[], options: Options): Entry[] {
  const depth = textOption(options.toc_depth, "6").split("-").map(Number);
  const [top = 1, bottom = 6] = depth.length > 1 ? depth : [1, ...depth];
  const newId = idMaker(tokens, options);
  const root: Entry = { level: 0, id: "", label: "", children: [] };
  const path = [root];
  for (const [index, open] of tokens.entries()) {
    if (open.type !== "heading_open") continue;
    const level = Math.min(6, Number(open.tag[1]) + (Number(options.baselevel) || 1) - 1);
    open.tag = `h${level}`;
    (tokens[index + 2] as Token).tag = open.tag;
    const children = tokens[index + 1]?.children ?? [];
    const text = textIn(children).replace(/\s+/g, " ");
    const id = String(open.attrGet("id") ?? newId(text));
    const entry: Entry = { level, id, label: takeAttribute(open, "data-toc-label") ?? text, children: [] };
    open.attrSet("id", id);
    addLinks(children, id, options);
    if (level < top || level > bottom) continue;
    while (path.length > 1 && (path.at(-1) as Entry).level >= level) path.pop();
    path.at(-1)?.children.push(entry);
    path.push(entry);
  }
  return root.children;
}

function listTokens(entries: Entry[]): Token[] {
  const items = entries.flatMap(({ id, label, children }) => [
    html(`<li><a href="#${escapeHtml(id)}">`),
    createToken("text", label),
    html("</a>"),
    ...(children.length > 0 ? listTokens(children) : []),
    html("</li>\n"),
  ]);
  return [html(entries.length > 0 ? "<ul>\n" : "<ul>"), ...items, html("</ul>\n")];
}

function tocRule(options: Options): CoreRule {
  const marker = textOption(options.marker, "[TOC]");
  const title = escapeHtml(textOption(options.title, ""));
  const heading = title
    ? `<span class="${escapeHtml(textOption(options.title_class, "toctitle"))}">${title}</span>`
    : "\n";
  const opening = `<div class="${escapeHtml(textOption(options.toc_class, "toc"))}">${heading}`;

  return ({ tokens }) => {
    const entries = prepareHeadings(tokens, options);
    let markers = 0;
    for (const [index, inline] of tokens.entries()) {
      if (!marker || tokens[index - 1]?.type !== "paragraph_open" || inline.content.trim() !== marker) continue;
      if (++markers > MAX_MARKERS) {
        throw new TextError(`The text holds ${marker} more than ${MAX_MARKERS} times.`, { fix: "Keep one of them." });
      }
      inline.children = [html(opening), ...listTokens(entries), html("</div>\n")];
      (tokens[index - 1] as Token).hidden = true;
      (tokens[index + 1] as Token).hidden = true;
    }
  };
}

/** Ids for headings, and a table of contents in place of `[TOC]`. */
export function useToc(markdown: MarkdownIt, options: Options): void {
  markdown.core.ruler.before("text_join", "toc", tocRule(options));
}
