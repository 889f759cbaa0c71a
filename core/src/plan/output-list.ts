import { readFileSync } from "node:fs";
import path from "node:path";
import { SiteError } from "../common/faults.ts";
import { isFile, toPosix } from "../common/paths.ts";
import { encodeUrl, isAbsoluteUrl, urlOfPath } from "../common/urls.ts";
import type { NewOutput, Output, Outputs } from "../contracts/outputs.ts";
import type { Project } from "../host/project.ts";

/** Renders a theme's template for an output. */
export type RenderTemplate = (template: string, variables: Record<string, unknown>, output: Output) => string;

/**
 * How an output holds on to its path. A `chosen` path was spelt out by the user, and replaces a
 * `yielding` one, such as a list's. Any other two outputs for one path clash.
 */
export type Claim = "yielding" | "firm" | "chosen";

const IS_PLAIN_PATH = /^(?:[^./\\\0:][^/\\\0:]*\/)*[^./\\\0:][^/\\\0:]*$/;

/** A path within the output folder, in its one spelling. */
function normalise(written: string): string {
  if (IS_PLAIN_PATH.test(written)) return written;
  const normal = path.posix.normalize(toPosix(written));
  if (/^(?:\.\.(?:\/|$)|\/|[a-z]:)|\0/i.test(normal)) {
    throw new SiteError(`the output path ${written} is outside the output folder`, {
      fix: "Use a relative path without `..` or a leading slash.",
    });
  }
  if (normal === "." || normal.endsWith("/")) {
    throw new SiteError(`the output path "${written}" names a folder`, {
      fix: `End it with a file name, as in ${normal === "." ? "" : normal}index.html.`,
    });
  }
  if (/(?:^|\/)\.git(?:\/|$)/i.test(normal))
    throw new SiteError(`the output path ${written} would change a git repository`);
  return normal;
}

/** The given URL if the file can be found there, and otherwise the file's own. */
function servedUrl(url: string | undefined, file: string): string {
  if (url === undefined || url === file || isAbsoluteUrl(url)) return urlOfPath(file);
  return encodeUrl(url.replace(/^\/+/, "").replace(/(^|\/)index\.html$/, "$1"));
}

function areCopiesOfTheSame(a: Output, b: Output): boolean {
  return Boolean(
    a.file && b.file && isFile(a.file) && isFile(b.file) && readFileSync(a.file).equals(readFileSync(b.file)),
  );
}

/** Every file of the built site, one for each path. */
export class OutputList implements Outputs {
  readonly #entries = new Map<string, { output: Output; claim: Claim }>();

  constructor(
    readonly project: Project,
    readonly renderTemplate: RenderTemplate,
    readonly isForeign: (path: string) => boolean,
  ) {}

  get size(): number {
    return this.#entries.size;
  }

  *[Symbol.iterator](): Iterator<Output> {
    for (const { output } of this.#entries.values()) yield output;
  }

  get(file: string): Output | undefined {
    return this.#entries.get(path.posix.normalize(file))?.output;
  }

  remove(file: string): void {
    this.#entries.delete(path.posix.normalize(file));
  }

  add(output: NewOutput): void {
    if (typeof output?.path !== "string" || !("render" in output || "file" in output || "template" in output)) {
      throw new SiteError("an output needs a path, and one of render, file and template");
    }
    this.claim({ origin: this.project.registry.running, ...output }, "firm");
  }

  /** Adds an output. A bad path or a clash goes to the report, so that all are listed at once. */
  claim(given: NewOutput, claim: Claim): void {
    const { report } = this.project;
    const file = given.content?.source_path ?? ("file" in given ? given.file : undefined);
    let output: Output;
    try {
      output = this.#complete(given);
    } catch (error) {
      report.caught(error, file ? { file } : { origin: given.origin });
      return;
    }
    const rival = this.#entries.get(output.path);
    if (!rival || (rival.claim === "yielding" && claim === "chosen")) this.#entries.set(output.path, { output, claim });
    else if (!(rival.claim === "chosen" && claim === "yielding") && !areCopiesOfTheSame(rival.output, output)) {
      const hasSource = output.content ?? rival.output.content;
      report.fail(`${output.path} would be written twice: by ${rival.output.origin} and by ${output.origin}`, {
        file: file ?? rival.output.content?.source_path,
        fix: hasSource
          ? "Give one of them another Slug or Save_as."
          : "Change the path of one of them in the settings.",
      });
    }
  }

  /** No file may be where another needs a folder. */
  checkFolders(): void {
    for (const [file, { output }] of this.#entries) {
      for (let end = file.indexOf("/"); end >= 0; end = file.indexOf("/", end + 1)) {
        const blocker = this.#entries.get(file.slice(0, end))?.output;
        if (!blocker) continue;
        this.project.report.fail(`${blocker.path} is a file for ${blocker.origin}, and a folder for ${output.origin}`, {
          file: blocker.content?.source_path,
          fix: `Save the first as ${blocker.path}/index.html, or give it another name.`,
        });
      }
    }
  }

  #complete(given: NewOutput): Output {
    const file = normalise(given.path);
    const output = {
      kind: "file" in given ? "static" : "other",
      origin: "a plugin",
      ...given,
      path: file,
      url: servedUrl(given.url, file),
    } as Output;
    if ("render" in given) return Object.assign(output, { render: () => given.render() });
    if ("file" in given) return Object.assign(output, { file: path.resolve(this.project.facts.root, given.file) });
    const { template, variables = {} } = given;
    return Object.assign(output, {
      render: () => this.renderTemplate(template, typeof variables === "function" ? variables() : variables, output),
    });
  }
}
