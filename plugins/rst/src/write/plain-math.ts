interface Element {
  tag: string;
  attributes: string;
  /** The HTML of each child. */
  parts: string[];
}

/** Operators that get some room on both sides. */
const SPACED = /^(?:[=+−∼≃≅≈∝∈∉≠-⊋←-⇕]|&[lg]t;)$/;
const SIGNS: Record<string, string> = { "/": "\u2009⁄\u2009", ",": ",\u2009", "∗": "*", "\u2061": "" };

function htmlOf({ tag, attributes, parts }: Element): string | undefined {
  const text = parts.join("");
  if (attributes.includes("style=") && tag !== "math") return undefined;
  if (tag === "mi")
    return /^\p{L}$/u.test(text) && !attributes.includes("normal") ? `<i>${text}</i>` : (SIGNS[text] ?? text);
  if (tag === "mo") return SPACED.test(text) ? `\u2009${text}\u2009` : (SIGNS[text] ?? text);
  if (tag === "msub" || tag === "msup") return `${parts[0]}<${tag.slice(1)}>${parts[1]}</${tag.slice(1)}>`;
  if (tag === "mtext") return `<span class="text">${text}</span>`;
  if (tag === "mspace") return attributes.includes("width") ? "\u2009" : "";
  return ["math", "mrow", "mn", "mpadded"].includes(tag) ? text : undefined;
}

/** A formula that is only a line of symbols and scripts, as HTML that needs no style sheet. Others give nothing. */
export function toPlainHtml(mathMl: string): string | undefined {
  const open: Element[] = [{ tag: "", attributes: "", parts: [] }];
  for (const [token, closes, tag, attributes = ""] of mathMl.matchAll(/<(\/?)(\w+)([^>]*)>|[^<]+/g)) {
    if (tag && !closes) open.push({ tag, attributes, parts: [] });
    else {
      const html = tag ? htmlOf(open.pop() as Element) : token;
      if (html === undefined) return undefined;
      open.at(-1)?.parts.push(html);
    }
  }
  return open[0]?.parts.join("").replaceAll("</i><i>", "");
}
