import { stripVTControlCharacters } from "node:util";
import { escapeHtml } from "@site/core";
import { chartIn, withPlotlyLoaded } from "./charts.ts";
import type { Output } from "./notebook.ts";

type Data = Record<string, unknown>;

/** What the outputs of one notebook share. */
export interface Page {
  markdown(text: string): string;
  /** The HTML of those that have a script. */
  scripted: string[];
  /** The media types that could not be shown. */
  dropped: Set<string>;
}

const IMAGE_TYPES = ["image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp", "image/avif", "image/bmp"];
/** These say nothing that an output's text does not. */
const AS_GOOD_AS_TEXT = /^(?:text\/plain|application\/json)$|colaboratory\.intrinsic/;
const PROGRESS_BAR = /%\||it\/s|Progress\(/;

function textOf(value: unknown): string {
  return Array.isArray(value) ? value.join("") : String(value ?? "");
}

/** The best picture of a bundle, as a `data:` URL. */
export function imageIn(data: Data): { type: string; url: string } | undefined {
  const type = IMAGE_TYPES.find((name) => data[name]);
  if (!type) return undefined;
  const text = textOf(data[type]);
  const base64 = text.includes("<") ? Buffer.from(text).toString("base64") : base64Of(text);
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

function base64Of(value: unknown): string {
  return textOf(value).replace(/[^\w+/=]/g, "");
}

/** A player for sound or film, or a link to a PDF. */
function mediaIn(data: Data): string | undefined {
  const type = Object.keys(data).find(
    (name) => data[name] && /^(?:(?:audio|video)\/[\w.-]+|application\/pdf)$/.test(name),
  );
  if (!type) return undefined;
  const url = `data:${type};base64,${base64Of(data[type])}`;
  const [tag] = type.split("/");
  return tag === "application"
    ? `<a href="${url}" download="output.pdf">output.pdf</a>`
    : `<${tag} controls src="${url}"></${tag}>`;
}

/** The class and HTML of the richest form that a page can show. */
function richest(output: Output, { markdown, dropped }: Page): [kind: string, html: string] | undefined {
  const form = (type: string): string => textOf(output.data[type]);
  if (form("text/html")) return ["output_html rendered_html", withPlotlyLoaded(form("text/html"))];
  if (form("text/markdown")) return ["output_markdown rendered_html", markdown(form("text/markdown"))];
  const image = imageIn(output.data);
  if (image) return [`output_${/\/([a-z]+)/.exec(image.type)?.[1]}`, imageTag(output, image)];
  const embedded = chartIn(output.data) ?? mediaIn(output.data);
  if (embedded) return ["output_html", embedded];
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
  for (const type of Object.keys(output.data).filter(form)) {
    if (!AS_GOOD_AS_TEXT.test(type) && !PROGRESS_BAR.test(plain)) dropped.add(type);
  }
  return plain ? ["output_text", terminalText(plain)] : undefined;
}

function describe(output: Output, page: Page): [kind: string, html: string] | undefined {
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
      return richest(output, page);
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

export function renderOutputs(outputs: Output[], page: Page): string {
  const areas = joinStreams(outputs).flatMap((output) => {
    const [kind, html = ""] = describe(output, page) ?? [];
    if (html.includes("<script")) page.scripted.push(html);
    return kind ? `<div class="output_area"><div class="output_subarea ${kind}">${html}</div></div>` : [];
  });
  return areas.length > 0 ? `<div class="output">\n${areas.join("\n")}\n</div>` : "";
}
