/** Turns `[ref]a note[/ref]` into a numbered footnote, in a post of any format. */
import { type Content, escapeHtml, type Host, plainText, type Settings } from "@site/core";

/** Code, comments and tags are matched too, so that no note is looked for within them. */
const NOTE = /<(code|pre|script|style)\b.*?<\/\1>|<!--.*?-->|<[^<>]*>|\[ref\]((?:(?!\[ref\]).)*?)\[\/ref\]/gs;

function addFootnotes(post: Content): void {
  if (!post.content.includes("[ref]")) return;
  const items: string[] = [];
  const text = post.content.replace(NOTE, (match, _tag, note?: string) => {
    if (note === undefined) return match;
    const number = items.length + 1;
    const id = escapeHtml(`sf-${post.slug}-${number}`);
    const title = escapeHtml(plainText(note));
    const body = note.replace(/<\/p>\s*<p>/g, "<br>\n");
    items.push(`<li id="${id}">${body} <a href="#${id}-back" class="simple-footnote-back">↩</a></li>`);
    return `<sup id="${id}-back"><a href="#${id}" class="simple-footnote" title="${title}">${number}</a></sup>`;
  });
  if (items.length > 0) post.content = `${text}<ol class="simple-footnotes">${items.join("")}</ol>`;
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("simple-footnotes", addFootnotes);
}
