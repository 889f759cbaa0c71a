// The markup that Pygments puts around highlighted code, which themes' style sheets expect.
import { escapeHtml } from "@site/text";
import { isOn, type Options, textOption } from "../configuration.ts";
import { highlightGuessed } from "../highlight/guess.ts";
import { highlight, knowsLanguage } from "../highlight/highlight.ts";
import { trimRun } from "../parsing/search.ts";

export interface Listing {
  code: string;
  language: string | undefined;
  classes: string[];
  options: Options;
}

/** Wraps the lines that `1 3-5` names. */
function emphasize(html: string, wanted: string): string {
  const lines = html.split(/(?<=\n)/);
  const lastOfRangeFrom = new Map<number, number>();
  for (const [, first, last = first] of wanted.matchAll(/(\d+)(?:-(\d+))?/g))
    lastOfRangeFrom.set(Number(first), Number(last));
  let until = 0;
  const marked = lines.map((line, index) => {
    until = Math.max(until, lastOfRangeFrom.get(index + 1) ?? 0);
    return index < until ? `<span class="hll">${line}</span>` : line;
  });
  return marked.join("");
}

function lineNumbers(code: string, options: Options): string {
  // pymdownx gives the first number as `linenums="5"`.
  const first = Number.parseInt(String(options.linenostart ?? options.linenums), 10) || 1;
  const count = code.split("\n").length - 1;
  const width = String(first + count - 1).length;
  const numbers = Array.from({ length: count }, (_, index) => String(first + index).padStart(width));
  return numbers.map((number) => `<span class="normal">${number}</span>`).join("\n");
}

/** With `likePygments`, blank lines around the code go, and Pygments' empty span comes before it. */
export function highlightedBlock({ code: given, language, classes, options }: Listing, likePygments: boolean): string {
  const code = likePygments ? `${trimRun(given.replace(/^\n+/, ""), "\n")}\n` : given;
  const isGuessed = likePygments && !language && isOn(options.guess_lang, true);
  const html = isGuessed ? highlightGuessed(code) : highlight(code, language);
  const lines = options.hl_lines ? emphasize(html, String(options.hl_lines)) : html;
  // A script in the page may know a language that is not coloured here.
  const mark = language && !likePygments && !knowsLanguage(language) ? ` class="language-${escapeHtml(language)}"` : "";
  const pre = `<pre>${likePygments ? "<span></span>" : ""}<code${mark}>${lines}</code></pre>`;
  const className = escapeHtml([...classes, textOption(options.css_class, "codehilite")].join(" "));
  const name = escapeHtml(textOption(options.title ?? options.filename, ""));
  const title = name && `<span class="filename">${name}</span>`;
  const end = likePygments ? "\n\n" : "\n";
  if (!isOn(options.linenums ?? options.linenos)) return `<div class="${className}">${title}${pre}</div>${end}`;

  const titleRow = title && `<tr><th colspan="2" class="filename">${title}</th></tr>`;
  const numbers = `<td class="linenos"><div class="linenodiv"><pre>${lineNumbers(code, options)}</pre></div></td>`;
  const row = `<tr>${numbers}<td class="code"><div>${pre}</div></td></tr>`;
  return `<div class="${className}"><table class="${className}table">${titleRow}${row}</table></div>${end}`;
}
