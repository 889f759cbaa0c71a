import { readFileSync } from "node:fs";
import path from "node:path";
import type { Body, NewOutput, Output, Outputs } from "../contracts/outputs.ts";
import { SiteError } from "../faults/errors.ts";
import { isFile, isWithin, toPosix } from "../files/paths.ts";
import { encodeUrl, isAbsoluteUrl, urlOfPath } from "../files/urls.ts";
import { blame } from "../host/blame.ts";
import type { Project } from "../host/project.ts";

/** The templates of a site, by the names that its theme gives them. */
export interface Renderer {
  has(template: string): boolean;
  render(template: string, variables: Record<string, unknown>, output: Output): string;
}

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
    readonly project: Pick<Project, "settings" | "source" | "facts" | "themes" | "registry" | "report">,
    readonly renderer: Renderer,
    readonly isForeign: (path: string) => boolean,
  ) {}

  *[Symbol.iterator](): Iterator<Output> {
    for (const { output } of this.#entries.values()) yield output;
  }

  get(file: string): Output | undefined {
    return this.#entries.get(IS_PLAIN_PATH.test(file) ? file : path.posix.normalize(file))?.output;
  }

  remove(file: string): void {
    this.#entries.delete(path.posix.normalize(file));
  }

  add(output: NewOutput): void {
    const hasBody = "render" in output ? typeof output.render === "function" : "file" in output || "template" in output;
    if (typeof output.path !== "string" || !hasBody) {
      throw new SiteError("an output needs a path, and one of a render function, a file and a template");
    }
    const owner = this.project.registry.running ?? "a plugin";
    const guarded = "render" in output && {
      render: async (): Promise<Body> => {
        try {
          return await output.render();
        } catch (error) {
          throw blame(error, owner, "render");
        }
      },
    };
    this.claim({ origin: owner, ...output, ...guarded }, "firm");
  }

  /**
   * True, with a warning, for a template that a Pelican site asks for and the theme package that it
   * has moved to lacks. Anywhere else, a missing template is a fault.
   */
  isLeftBehind(template: string, instead: string, file?: string): boolean {
    const { source, themes, report } = this.project;
    if (!source.isPelican || themes.length < 2 || !themes[0]?.folder || this.renderer.has(template)) return false;
    report.warn(`${themes[0].name} has no template ${template}, so ${instead}`, {
      file: file ?? source.file,
      fix: "Copy it from the old theme to overrides/templates, or stop asking for it.",
    });
    return true;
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

  /** No file may be where another needs a folder, and none should differ from another in case alone. */
  checkPaths(): void {
    const withCapitals = new Map<string, Output>();
    for (const [file, { output }] of this.#entries) {
      const lower = file.toLowerCase();
      const twin = lower === file ? undefined : (this.#entries.get(lower)?.output ?? withCapitals.get(lower));
      if (lower !== file) withCapitals.set(lower, output);
      if (twin)
        this.project.report.warn(
          `${file} (${output.origin}) and ${twin.path} (${twin.origin}) are one file on macOS and Windows`,
          { fix: "Rename one of them." },
        );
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
    const { OUTPUT_PATH } = this.project.settings;
    const isSpeltOut = path.isAbsolute(given.path) && isWithin(OUTPUT_PATH, given.path);
    const file = normalise(isSpeltOut ? path.relative(OUTPUT_PATH, given.path) : given.path);
    const output = Object.assign({ kind: "file" in given ? "static" : "other", origin: "a plugin" }, given, {
      path: file,
      url: servedUrl(given.url, file),
    }) as Output;
    if ("render" in given) return output;
    if ("file" in given) return Object.assign(output, { file: path.resolve(this.project.facts.root, given.file) });
    const { template, variables = {} } = given;
    return Object.assign(output, {
      render: () => this.renderer.render(template, typeof variables === "function" ? variables() : variables, output),
    });
  }
}
