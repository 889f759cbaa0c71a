import { stripVTControlCharacters } from "node:util";
import { escapeHtml } from "@site/core";
import type { Output } from "./notebook.ts";

type Data = Record<string, unknown>;
type Markdown = (text: string) => string;

const IMAGE_TYPES = ["image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp"];

function textOf(value: unknown): string {
  return Array.isArray(value) ? value.join("") : String(value ?? "");
}

/** The best picture of a bundle, as a `data:` URL. */
export function imageIn(data: Data): { type: string; url: string } | undefined {
  const type = IMAGE_TYPES.find((name) => data[name]);
  if (!type) return undefined;
  const text = textOf(data[type]);
  const base64 = text.includes("<") ? Buffer.from(text).toString("base64") : text.replace(/[^\w+/=]/g, "");
  return { type, url: `data:${type};base64,${base64}` };
}

function applyBackspaces(line: string): string {
  if (!line.includes("\b")) return line;
  const kept: string[] = [];
  for (const character of line) {
    if (character === "\b") kept.pop();
    else kept.push(character);
  }
  return kept.join("");
}

/** As a terminal leaves it: without colour codes, and with only the last state of a progress bar. */
function terminalText(text: string): string {
  const lines = stripVTControlCharacters(text).split("\n");
  const shown = lines.map((line) => applyBackspaces(line.split("\r").findLast(Boolean) ?? ""));
  // A parser drops the first line break in a `pre`.
  return `<pre>\n${escapeHtml(shown.join("\n").trimEnd())}</pre>`;
}

function imageTag({ data, metadata }: Output, { type, url }: { type: string; url: string }): string {
  const { width, height, alt = metadata.alt } = Object(metadata[type]);
  const size = Object.entries({ width, height }).filter(([, value]) => Number(value) > 0);
  // The plain form of a plot is `<Figure size 640x480>`, which describes nothing.
  const plain = textOf(data["text/plain"]);
  const description = textOf(alt) || (plain && !plain.startsWith("<") ? plain : "Output of the code");
  const attributes = size.map(([name, value]) => ` ${name}="${Math.round(Number(value))}"`).join("");
  return `<img src="${url}" alt="${escapeHtml(description)}"${attributes}>`;
}

/** The class and HTML of the richest form that a page can show. */
function richest(output: Output, markdown: Markdown): [kind: string, html: string] | undefined {
  const form = (type: string): string => textOf(output.data[type]);
  if (form("text/html")) return ["output_html rendered_html", form("text/html")];
  if (form("text/markdown")) return ["output_markdown rendered_html", markdown(form("text/markdown"))];
  const image = imageIn(output.data);
  if (image) return [`output_${/\/([a-z]+)/.exec(image.type)?.[1]}`, imageTag(output, image)];
  if (form("text/latex")) return ["output_latex math", escapeHtml(form("text/latex"))];
  if (form("application/javascript")) {
    const code = form("application/javascript").replace(/<(?=\/script|!--)/gi, "\\x3C");
    // Jupyter gives a script its output area as `element`.
    return [
      "output_javascript",
      `<script>(function (element) {\n${code}\n})(document.currentScript.parentNode)</script>`,
    ];
  }
  const json = output.data["application/json"];
  const plain = json === undefined ? form("text/plain") : JSON.stringify(json, null, 2);
  return plain ? ["output_text", terminalText(plain)] : undefined;
}

function describe(output: Output, markdown: Markdown): [kind: string, html: string] | undefined {
  switch (output.output_type) {
    case "stream":
      return [
        `output_stream output_${output.name === "stderr" ? "stderr" : "stdout"} output_text`,
        terminalText(output.text),
      ];
    case "error":
    case "pyerr":
      return [
        "output_error output_text",
        terminalText(output.traceback.join("\n") || `${output.ename}: ${output.evalue}`),
      ];
    default:
      return richest(output, markdown);
  }
}

/** A kernel sends a stream in pieces, which may end anywhere in a line. */
function joinStreams(outputs: Output[]): Output[] {
  const joined: Output[] = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name) {
      last.text += output.text;
    } else joined.push({ ...output });
  }
  return joined;
}

export function renderOutputs(outputs: Output[], markdown: Markdown): string {
  const areas = joinStreams(outputs).flatMap((output) => {
    const [kind, html] = describe(output, markdown) ?? [];
    return kind ? `<div class="output_area"><div class="output_subarea ${kind}">${html}</div></div>` : [];
  });
  return areas.length > 0 ? `<div class="output">\n${areas.join("\n")}\n</div>` : "";
}
