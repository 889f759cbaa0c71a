import { escapeHtml } from "@site/core";

/** The options of Pygments' HTML formatter, from a directive (all strings) or from the settings. */
type Options = Record<string, unknown>;

/** Lays out highlighted code as Pygments does. */
export function formatLikePygments(tokens: string, options: Options): string {
  const text = (name: string): string => escapeHtml(String(options[name] || ""));
  const count = (name: string, otherwise: number): number => Math.abs(Number.parseInt(text(name), 10)) || otherwise;
  // In a directive, a flag is an option without a value.
  const isOn = (name: string): boolean => !/^(?:undefined|null|false|no|off|none|0)$/i.test(String(options[name]));

  const separator = String(options.lineseparator || "\n");
  const prefix = text("classprefix");
  const prefixed = prefix ? tokens.replaceAll('<span class="', () => `<span class="${prefix}`) : tokens;
  const lines = prefixed.split("\n").map((line) => line + separator);
  const marked = new Set(text("hl_lines").match(/\d+/g)?.map(Number));
  const emphasize = (line: string, index: number): string =>
    marked.has(index + 1) ? `<span class="hll">${line}</span>` : line;
  if (isOn("nowrap")) return lines.map(emphasize).join("");

  const first = text("linenostart") === "0" ? 0 : count("linenostart", 1);
  const [step, special] = [count("linenostep", 1), count("linenospecial", 0)];
  const [anchor, span] = [text("lineanchors"), text("linespans")];
  const linksNumbers = isOn("anchorlinenos");
  const width = String(first + lines.length - 1).length;
  const shown = (number: number): string => (number % step === 0 ? String(number) : "").padStart(width);
  const linked = (html: string, number: number): string =>
    linksNumbers ? `<a href="#${anchor || span}-${number}">${html}</a>` : html;
  const numbering = isOn("linenos") && (options.linenos === "inline" ? "inline" : "table");

  const code = lines.map((source, index) => {
    const number = first + index;
    const label = `<span class="linenos${number % special === 0 ? " special" : ""}">${shown(number)}</span>`;
    let line = emphasize(numbering === "inline" ? linked(label, number) + source : source, index);
    const id = `${anchor}-${number}`;
    if (anchor) line = `<a id="${id}" name="${id}"${numbering ? "" : ` href="#${id}"`}></a>${line}`;
    return span ? `<span id="${span}-${number}">${line}</span>` : line;
  });
  const cssClass = text("cssclass") || "highlight";
  const pre = `<pre><span></span>${isOn("wrapcode") ? `<code>${code.join("")}</code>` : code.join("")}</pre>`;
  if (numbering !== "table") return `<div class="${cssClass}">${pre}</div>\n`;

  const numbers = lines.map((_, index) => {
    const number = first + index;
    const label = number % step === 0 ? linked(shown(number), number) : shown(number);
    return `<span class="${number % special === 0 ? "special" : "normal"}">${label}</span>`;
  });
  const gutter = `<td class="linenos"><div class="linenodiv"><pre>${numbers.join("\n")}</pre></div></td>`;
  return `<div class="${cssClass}"><table class="${cssClass}table"><tr>${gutter}<td class="code"><div>${pre}</div></td></tr></table></div>\n`;
}
