/** Sass, Less and esbuild. Each is loaded at its first use, and runs synchronously, as a tag must. */
/// <reference types="less" />
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SiteError } from "@site/core";
import type { TransformFailure, TransformOptions } from "esbuild";
import type { Exception } from "sass";

const require = createRequire(import.meta.url);

/** What a filter knows of the text that it is given. */
export interface Job {
  /** The source file; for joined text, the first one. */
  file: string;
  /** Where imports are looked for. */
  folders: string[];
  config: Record<string, unknown>;
  /** A filter adds each file that it reads. */
  imported: Set<string>;
}

export function compileSass(text: string, { file, folders, config, imported }: Job): string {
  const sass = require("sass") as typeof import("sass");
  const style = config.libsass_style ?? config.sass_style ?? config.pyscss_style;
  try {
    const { css, loadedUrls } = sass.compileString(text, {
      url: pathToFileURL(file),
      syntax: file.endsWith(".sass") ? "indented" : "scss",
      style: style === "compressed" ? "compressed" : "expanded",
      loadPaths: [path.dirname(file), ...folders],
      // The mark of the encoding would end up in the middle of a bundle, which gets its own.
      charset: false,
      // Themes that were written for LibSass would print pages of deprecations.
      logger: sass.Logger.silent,
    });
    for (const url of loadedUrls) if (url.protocol === "file:") imported.add(fileURLToPath(url));
    return `${css}\n`;
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    const { sassMessage, span } = error as Exception;
    throw new SiteError(`Sass: ${sassMessage}`, {
      file: span.url?.protocol === "file:" ? fileURLToPath(span.url) : file,
      line: span.start.line + 1,
    });
  }
}

export function compileLess(text: string, { file, folders, imported }: Job): string {
  const less = require("less") as LessStatic;
  // Less would fetch an import from another host.
  const offline: Less.Plugin = {
    install(_, plugins) {
      const refusal = Object.assign(new less.FileManager(), {
        supports: (name: string) => /^(?:https?:)?\/\//i.test(name),
        loadFileSync: (name: string) => ({ message: `${name} is on another host. Use @import (css) for it` }),
      });
      plugins.addFileManager(refusal as unknown as Less.FileManager);
    },
  };
  let outcome: { error?: Less.RenderError; result?: Less.RenderOutput } = {};
  // With `syncImport`, the callback runs before `render` returns.
  less.render(text, { filename: file, paths: folders, syncImport: true, plugins: [offline] }, (error, result) => {
    outcome = { error, result };
  });
  const { error, result } = outcome;
  if (!result) {
    throw new SiteError(`Less: ${error?.message}`, { file: error?.filename ?? file, line: error?.line });
  }
  for (const name of result.imports) imported.add(path.resolve(name));
  return result.css;
}

/** Throws a `SiteError` whose line is one of `text`. */
export function transform(text: string, file: string, options: TransformOptions): string {
  // Its helper thread takes longer to start than a theme's few files take, each in a process of its own.
  process.env.ESBUILD_WORKER_THREADS ??= "0";
  const esbuild = require("esbuild") as typeof import("esbuild");
  try {
    return esbuild.transformSync(text, { legalComments: "inline", logLevel: "silent", ...options }).code;
  } catch (error) {
    const [first] = (error as Partial<TransformFailure>).errors ?? [];
    if (!first) throw error;
    throw new SiteError(first.text, { file, line: first.location?.line });
  }
}
