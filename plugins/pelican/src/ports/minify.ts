/** Makes pages, stylesheets and scripts smaller. The dev server shows them as they are written. */
import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import type { Body, Host, Settings } from "@site/core";

type Language = "css" | "js";

export const defaults = { HTML_MIN: true, CSS_MIN: true, JS_MIN: true, INLINE_CSS_MIN: true, INLINE_JS_MIN: true };

const TAG_REST = `(?:[^<>"']|"[^"]*"|'[^']*')*>`;
/** A comment, an element in which white space counts, any other tag, or white space. */
const PIECE = new RegExp(
  String.raw`(?<comment><!--.*?-->)|(?<opening><(?<name>pre|code|textarea|script|style)(?=[\s>])${TAG_REST})(?<inside>.*?)(?<closing></\k<name>\s*>)|<[a-z]${TAG_REST}|(?<space>[ \t\r\n]{2,})`,
  "gis",
);
/** A script of another type holds data, a template or TeX. */
const OTHER_TYPE = /\stype\s*=(?!\s*["']?(?:module|text\/css|(?:text|application)\/javascript)["'\s>])/i;

/** Code that esbuild does not understand may still work in a browser, so it stays as it is. */
async function minifyCode(code: string, loader: Language): Promise<string> {
  const { transform } = await import("esbuild");
  const result = await transform(code, { loader, minify: true }).catch(() => undefined);
  return result && result.code.length <= code.length ? result.code.trimEnd() : code;
}

async function minifyFile(file: string, language: Language): Promise<Body> {
  const bytes = await readFile(file);
  return isUtf8(bytes) ? minifyCode(bytes.toString(), language) : bytes;
}

function pageMinifier(settings: Settings): (html: string) => Promise<string> {
  // Every page of a theme has the same few scripts.
  const known = new Map<string, Promise<string>>();

  async function shrink({ 0: piece, groups = {} }: RegExpMatchArray): Promise<string> {
    const { comment, space, opening = "", name, inside = "", closing } = groups;
    if (space) return space.includes("\n") ? "\n" : " ";
    // Browsers and servers act on <!--[if …]> and <!--#include …-->.
    if (comment) return /^<!--\s*[[<#!]/.test(comment) ? comment : "";
    const language =
      name === "style" ? settings.INLINE_CSS_MIN && "css" : name === "script" && settings.INLINE_JS_MIN && "js";
    if (!language || OTHER_TYPE.test(opening)) return piece;
    if (!known.has(piece)) known.set(piece, minifyCode(inside, language as Language));
    return opening + (await known.get(piece)) + closing;
  }

  return async (html) => {
    const shrunk = await Promise.all([...html.matchAll(PIECE)].map(shrink));
    let next = 0;
    return html.replace(PIECE, () => shrunk[next++] as string);
  };
}

export function initialize(settings: Settings, host: Host): void {
  if (host.mode === "serve") return;
  // Last, so that what other plugins add is made smaller too.
  const tap = { name: "minify", stage: 100 };
  if (settings.HTML_MIN) host.hooks.page_rendered.tap(tap, pageMinifier(settings));

  host.hooks.outputs_planned.tap(tap, (outputs) => {
    for (const { path, file, kind, origin } of [...outputs]) {
      const language = /(?<!\.min)\.(css|js)$/.exec(path)?.[1] as Language | undefined;
      if (!file || !language || !settings[language === "css" ? "CSS_MIN" : "JS_MIN"]) continue;
      outputs.remove(path);
      outputs.add({ path, kind, origin, render: () => minifyFile(file, language) });
    }
  });
}
