import { escapeHtml, plainText, type ReadContext } from "@site/core";
import type { Cell } from "./notebook.ts";
import { imageIn } from "./outputs.ts";

/** The longest formula or code span looked for, which keeps the search linear. */
const REACH = "{1,10000}?";
const IN_PARAGRAPH = String.raw`(?!\n[ \t>]*\n)`;
const CODE_OR_MATH = new RegExp(
  [
    String.raw`^[ \t>]*(?<fence>\x60{3,}(?=[^\x60\n]*$)|~{3,})[^]*?(?:^[ \t>]*\k<fence>|(?![^]))`,
    String.raw`(?<!\x60)(?<ticks>\x60+)(?!\x60)(?:${IN_PARAGRAPH}[^])${REACH}(?<!\x60)\k<ticks>(?!\x60)`,
    String.raw`\\[\\$\x60]`,
    String.raw`(?<math>\$\$[^]${REACH}\$\$`,
    String.raw`\$(?:\\[^]|${IN_PARAGRAPH}[^$\\\x60])${REACH}\$(?!\d)`,
    String.raw`\\begin\{(?<environment>[a-zA-Z]+\*?)\}[^]${REACH}\\end\{\k<environment>\})`,
  ].join("|"),
  "gm",
);
const HEADING = /<h([1-6]) id="([^"]*)">(.*?)<\/h\1>/g;
const ATTACHMENT = /(?<=\s(?:src|href)=(["']))attachment:(.*?)(?=\1)/g;

/** Renders Markdown with its TeX kept as written, for MathJax or KaTeX to find. */
function renderWithMath(text: string, { markdown }: ReadContext): string {
  let word = "mathematics";
  while (text.includes(word)) word += word;
  const formulas: string[] = [];
  const masked = text.replace(CODE_OR_MATH, (match, ...rest) =>
    rest.at(-1).math ? `${word}${formulas.push(escapeHtml(match)) - 1}z` : match,
  );
  const html = markdown(masked, { dialect: "commonmark" });
  if (formulas.length === 0) return html;

  const mask = new RegExp(`${word}(\\d+)z`, "g");
  // Within code or a tag, the dollars were no formula after all.
  return html.replace(new RegExp(`<pre[^]*?(?:</pre>|$)|<[^<>]*>|${mask.source}`, "g"), (part) =>
    part.replace(mask, (_, at) => (part[0] === "<" ? `${formulas[at]}` : `<span class="math">${formulas[at]}</span>`)),
  );
}

/** Returns the renderer for one notebook's Markdown. Headings get Jupyter's ids, which its links use. */
export function markdownRenderer(context: ReadContext): (text: string) => string {
  const uses = new Map<string, number>();
  return (text) => {
    const renamed = new Map<string, string>();
    const html = renderWithMath(text, context).replace(HEADING, (_, level: string, given: string, inner: string) => {
      const name = plainText(inner).replaceAll(" ", "-");
      const earlier = uses.get(name) ?? 0;
      uses.set(name, earlier + 1);
      const id = escapeHtml(earlier ? `${name}-${earlier}` : name);
      renamed.set(`href="#${encodeURI(given)}"`, `href="#${id}"`);
      return `<h${level} id="${id}">${inner}</h${level}>`;
    });
    return html.replace(/href="#[^"]*"/g, (link) => renamed.get(link) ?? link);
  };
}

/** Puts in the pictures that were pasted into a cell. */
export function withAttachments(html: string, { attachments }: Cell, { warn }: ReadContext): string {
  return html.replace(ATTACHMENT, (link, _, written: string) => {
    const name = Object.keys(attachments).find((key) => [key, encodeURI(key)].includes(plainText(written)));
    const image = name && imageIn(attachments[name] ?? {});
    if (!image) warn(`The notebook has no picture for "${link}"`, { fix: "Paste it into the cell again." });
    return image ? image.url : link;
  });
}
