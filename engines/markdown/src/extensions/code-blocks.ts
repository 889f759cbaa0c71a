// Decides how each fenced or indented block of code is shown.

import { escapeHtml } from "@site/text";
import type { MarkdownIt, Token } from "markdown-it";
import { type Configuration, isOn, type Options, textOption, toOptions, writtenName } from "../configuration.ts";
import { type Attribute, parseAttributes } from "./attributes.ts";
import { highlightedBlock, type Listing } from "./highlighted-block.ts";

const LANGUAGE_LINE = /^(?:::+|(#!))((?:\/\w+)*[/ ])?([\w#.+-]*)\s*(?:hl_lines=(["'])(.*?)\4)?/;
const LISTING_OPTIONS = new Set(["filename", "hl_lines", "linenums", "linenostart", "title", "use_pygments"]);

/** Hugo writes `linenos=table,hl_lines=[2,"4-5"]`. */
function fromHugo(attributes: string): string {
  return attributes
    .replace(/hl_lines=\[([^[\]]*)\]/, (_, lines: string) => `hl_lines="${lines.replace(/[",]/g, " ")}"`)
    .replace(/\blinenos=/, "linenums=")
    .replace(/,(?=\w+=)/g, " ");
}

/** Reads what follows a fence: `python hl_lines="1 2"` or `{ .python #id linenums=true }`. */
function fencedListing(code: string, info: string): Listing & { attributes: Attribute[] } {
  const [, word = "", rest = ""] = /^\.?([^\s{]*)(.*)/s.exec(info.trim()) ?? [];
  // `rust,ignore` and `js:app.js` name a language too.
  const named = word.includes("=") ? "" : word.replace(/[,:].*/, "");
  const all = parseAttributes(fromHugo((named ? rest : word + rest).trim().replace(/^\{|\}$/g, "")));
  const classes = all.filter(([name]) => name === ".").map(([, value]) => value);
  return {
    code,
    language: named || classes.shift(),
    classes,
    options: Object.fromEntries(all.filter(([name]) => LISTING_OPTIONS.has(name))),
    attributes: all.filter(([name]) => /^[\w-]+$/.test(name) && !LISTING_OPTIONS.has(name)),
  };
}

/** A first line `:::python` or `#!python` names the language; the second form also numbers the lines. */
function indentedListing(code: string, options: Options): Listing {
  const text = code.replace(/^\n+/, "");
  const firstLine = text.slice(0, text.indexOf("\n") + 1);
  const [line, shebang, path, language, , lines] = LANGUAGE_LINE.exec(firstLine) ?? [];
  return {
    code: line && !path ? text.slice(firstLine.length) : text,
    language: language?.toLowerCase(),
    classes: [],
    options: { hl_lines: lines ?? options.hl_lines, linenums: options.linenums ?? shebang !== undefined },
  };
}

function plainBlock(code: string, preAttributes: Attribute[], codeAttributes: Attribute[]): string {
  const write = (attributes: Attribute[]): string =>
    attributes.map(([name, value]) => (value ? ` ${name}="${escapeHtml(value)}"` : "")).join("");
  const text = escapeHtml(code).replaceAll("&#39;", "'");
  return `<pre${write(preAttributes)}><code${write(codeAttributes)}>${text}</code></pre>\n`;
}

/** Superfences' `custom_fences`: a block that a script in the page draws, such as Mermaid's. */
function customBlock({ code, language }: Listing, fences: unknown): string | undefined {
  const fence = Array.isArray(fences) && fences.map(toOptions).find(({ name }) => name === language);
  if (!fence) return undefined;
  const className = textOption(fence.class, "");
  if (!writtenName(fence.format)?.endsWith("fence_div_format")) return plainBlock(code, [["class", className]], []);
  return `<div class="${escapeHtml(className)}">${escapeHtml(code)}</div>\n`;
}

/** A plugin's own highlighter, given as markdown-it's option, returns either spans or a whole `<pre>`. */
function pluginBlock(html: string | undefined): string | undefined {
  if (!html) return undefined;
  return html.startsWith("<pre") ? `${html}\n` : `<div class="highlight"><pre><code>${html}</code></pre></div>\n`;
}

/** The options for highlighting fences, or `undefined` if they are left plain. */
function fenceOptions({ dialect, extensions }: Configuration): Options | undefined {
  const given = extensions.get("highlight") ?? extensions.get("codehilite");
  const isDefault = dialect === "commonmark" || extensions.has("superfences") || extensions.has("highlight");
  // Of the two extensions, only codehilite guesses a language unless told to.
  return isDefault ? { css_class: "highlight", guess_lang: extensions.has("codehilite"), ...given } : given;
}

export function useCodeBlocks(markdown: MarkdownIt, configuration: Configuration): void {
  const { extensions, dialect } = configuration;
  const { rules } = markdown.renderer;
  const forFences = fenceOptions(configuration);
  const forIndented = extensions.has("highlight") || extensions.has("codehilite") ? forFences : undefined;
  const prefix = textOption(extensions.get("fenced_code")?.lang_prefix ?? forFences?.lang_prefix, "language-");
  const highlighted = (listing: Listing, options: Options): string =>
    highlightedBlock({ ...listing, options: { ...options, ...listing.options } }, dialect === "pelican");

  rules.fence = (tokens, index, { highlight }) => {
    const { content, info } = tokens[index] as Token;
    const listing = fencedListing(content, info);
    const { language = "", classes, attributes } = listing;
    const custom =
      customBlock(listing, extensions.get("superfences")?.custom_fences) ??
      pluginBlock(highlight?.(content, language, info.replace(/^\s*\S*\s*/, "")));
    if (custom) return custom;
    // Mermaid's script looks for this class, and takes all within the element for the diagram.
    if (dialect === "commonmark" && language === "mermaid")
      return `<pre class="mermaid">${escapeHtml(content)}</pre>\n`;
    if (forFences && isOn(listing.options.use_pygments ?? forFences.use_pygments, true))
      return highlighted(listing, forFences);
    const ids = attributes.filter(([name]) => name === "id");
    const others = extensions.has("attr_list") ? attributes.filter(([name]) => name !== "id") : [];
    return plainBlock(
      content,
      [...ids, ["class", classes.join(" ")]],
      [["class", language && prefix + language], ...others],
    );
  };

  if (!forIndented) return;
  rules.code_block = (tokens, index) => {
    const listing = indentedListing((tokens[index] as Token).content, forIndented);
    if (isOn(forIndented.use_pygments, true)) return highlighted(listing, forIndented);
    const classes = [listing.language && prefix + listing.language, isOn(listing.options.linenums) && "linenums"];
    const cssClass = textOption(forIndented.css_class, "codehilite");
    return plainBlock(listing.code, [["class", cssClass]], [["class", classes.filter(Boolean).join(" ")]]);
  };
}
