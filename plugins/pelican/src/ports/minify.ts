/** Makes pages, stylesheets and scripts smaller. The dev server shows them as they are written. */
import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { type Body, type Host, type Piece, type Settings, scanHtml } from "@site/core";
import { withLessSpace } from "./shared/white-space.ts";

type Language = "css" | "js";

export const defaults = { HTML_MIN: true, CSS_MIN: true, JS_MIN: true, INLINE_CSS_MIN: true, INLINE_JS_MIN: true };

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

  function shrink({ kind, html }: Piece, opening: Piece | undefined): string | Promise<string> {
    if (kind !== "opaque" || opening?.kind !== "open") return html;
    const { name } = opening;
    const language =
      name === "style" ? settings.INLINE_CSS_MIN && "css" : name === "script" && settings.INLINE_JS_MIN && "js";
    if (!language || OTHER_TYPE.test(opening.html)) return html;
    const key = language + html;
    if (!known.has(key)) known.set(key, minifyCode(html, language as Language));
    return known.get(key) as Promise<string>;
  }

  return async (html) => {
    const pieces = withLessSpace(scanHtml(html));
    return (await Promise.all(pieces.map((piece, at) => shrink(piece, pieces[at - 1])))).join("");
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
