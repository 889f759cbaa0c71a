import { readFileSync } from "node:fs";
import path from "node:path";
import { digest, isFile, isWithin, realPath, toPosix } from "@site/files";
import { createMarkdown, type Render } from "@site/markdown";
import type { Fault } from "@site/text";
import type { Hooks } from "../contracts/host.ts";
import type { ReadContext } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import { isPrivateFile, type SitePlaces } from "../files/private.ts";
import { readTextFile } from "../files/text-file.ts";
import { calendarOf } from "../settings/calendar.ts";

/** What happened while one source was read, beside the result. */
export interface Trace {
  warnings: Fault[];
  /** The digest of each file that was asked for, by its path from the site folder; empty if absent. */
  dependencies: Record<string, string>;
  /** True if the result must not be cached. */
  isFleeting?: boolean;
  /** What plugins told their host meanwhile, in a worker. */
  hostWarnings?: Fault[];
}

/** Makes the contexts of one build, in one thread. */
export class ReadContexts {
  readonly #digests = new Map<string, string>();
  readonly #renderers = new Map<string, Render>();

  constructor(
    readonly settings: Settings,
    readonly places: SitePlaces,
    readonly hooks: Hooks,
  ) {}

  /** The context for a source. What it is asked goes into every one of the traces. */
  create(sourcePath: string, traces: Trace[]): ReadContext {
    const dependOn = (file: string): void => {
      const name = this.#fromRoot(path.resolve(path.dirname(sourcePath), file));
      for (const { dependencies } of traces) dependencies[name] = this.digestOf(name);
    };
    const context: ReadContext = {
      settings: this.settings,
      dependOn,
      warn: (message, place) => {
        const file = place?.file && this.#fromRoot(path.resolve(path.dirname(sourcePath), place.file));
        traces[0]?.warnings.push({ ...place, file, message });
      },
      readFile: (written) => {
        const file = path.resolve(path.dirname(sourcePath), toPosix(written));
        if (![this.places.root, this.settings.PATH].some((folder) => isWithin(realPath(folder), realPath(file)))) {
          throw new SiteError(`${this.#fromRoot(file)} leads outside the site, so it is not read`, {
            fix: "Copy the file into the site folder.",
          });
        }
        if (isFile(file) && isPrivateFile(file, this.places)) {
          throw new SiteError(`${this.#fromRoot(file)} is hidden or holds settings, so it is not read`, {
            fix: "It may hold passwords. Copy what you want to show into another file, and include that.",
          });
        }
        dependOn(file);
        return isFile(file) ? readTextFile(file, this.settings.FALLBACK_ENCODING) : undefined;
      },
      now: () => {
        for (const trace of traces) trace.isFleeting = true;
        return calendarOf(this.settings).now;
      },
      markdown: (text, options) =>
        this.#renderer(options?.dialect ?? this.settings.MARKDOWN_DIALECT)(text, {
          firstLine: options?.firstLine,
          folder: path.dirname(sourcePath),
          readFile: (file) => context.readFile(path.resolve(this.places.root, file)),
          note: ({ message, ...place }) => context.warn(message, place),
        }),
    };
    return context;
  }

  /** The present digest of a dependency. */
  digestOf(name: string): string {
    if (!this.#digests.has(name)) {
      const file = path.resolve(this.places.root, name);
      this.#digests.set(name, isFile(file) ? digest(readFileSync(file)) : "");
    }
    return this.#digests.get(name) as string;
  }

  // A checkout elsewhere must find the same cache entries.
  #fromRoot(file: string): string {
    return toPosix(path.relative(this.places.root, file));
  }

  #renderer(dialect: Settings["MARKDOWN_DIALECT"]): Render {
    let render = this.#renderers.get(dialect);
    if (!render) {
      // The setting was written for the site's own dialect.
      const options = dialect === this.settings.MARKDOWN_DIALECT ? this.settings.MARKDOWN : undefined;
      const hook = this.hooks.markdown_init;
      render = createMarkdown(dialect, options, hook.isUsed() ? (markdown) => hook.call(markdown) : undefined);
      this.#renderers.set(dialect, render);
    }
    return render;
  }
}
