/** Turns bundles into files, and gives their addresses. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type Host, type Settings, SiteError } from "@site/core";
import { cachedText, md5 } from "./cached.ts";
import { FILTERS, type Filter, filterNames } from "./filters.ts";
import type { Bundle, Options } from "./settings.ts";
import { findSources, isFile, type SourceFile, sourceFolders } from "./sources.ts";

const VERSION = "%(version)s";
const REMOTE = /^(?:https?:)?\/\//i;
const INCLUDE_PATHS = ["libsass_includes", "sass_load_paths", "pyscss_load_paths", "less_paths"];

/** A source, with the filters of all the bundles that it is in, the innermost first. */
type Part = SourceFile & { filters: string[] };

export interface Asset {
  /** Relative to `SITEURL`, unless it is on another host. */
  url: string;
  integrity?: string;
}

/** An upgrade of a compiler must not meet the results of the one before. */
function compilerVersions(): unknown[] {
  const { paths } = createRequire(import.meta.url).resolve;
  return ["sass", "less", "esbuild"].map((name) => {
    const manifest = paths(name)?.map((folder) => path.join(folder, name, "package.json"));
    const file = manifest?.find(isFile);
    return file && md5(readFileSync(file));
  });
}

export class Bundler {
  /** What has been made so far, by its path in the output. */
  readonly files: Map<string, string> = new Map();
  readonly #folders: string[];
  readonly #importFolders: string[];
  #versions: unknown[] | undefined;

  constructor(
    readonly settings: Settings,
    readonly host: Host,
    readonly options: Options,
  ) {
    this.#folders = sourceFolders(settings, host, options.sourcePaths);
    const includes = INCLUDE_PATHS.flatMap((key) => options.config[key] ?? []).map(String);
    const bases = [host.root, ...this.#folders];
    const included = includes.flatMap((name) => bases.map((base) => path.resolve(base, name)));
    this.#importFolders = [...new Set([...included, ...this.#folders, path.join(host.root, "node_modules")])];
    // A file that is added there may match a pattern.
    for (const name of options.sourcePaths) host.watch(path.resolve(host.themes[0]?.folder ?? "", name));
  }

  /** One asset for a bundle that is joined, and else one for each thing in it. */
  assetsOf(bundle: Bundle, within: string[] = []): Asset[] {
    const debug = bundle.debug ?? this.options.debug;
    const filters = filterNames(bundle.filters);
    const compiles = filters.some((name) => FILTERS.get(name)?.role === "compiler");
    const remote = bundle.contents.filter((item) => REMOTE.test(item)).map((url) => ({ url }));
    if (compiles || (debug !== true && (bundle.output || filters.length > 0))) {
      const parts = this.#partsOf(bundle, within);
      return parts.length > 0 || remote.length === 0 ? [...remote, this.#join(parts, bundle)] : remote;
    }
    return bundle.contents.flatMap((item) => {
      if (REMOTE.test(item)) return { url: item };
      const inner = this.#named(item, within);
      if (inner) return this.assetsOf({ ...inner, debug: inner.debug ?? bundle.debug }, [...within, item]);
      return findSources(item, this.#folders).map((source) => this.#alone(source));
    });
  }

  #named(name: string, within: string[]): Bundle | undefined {
    if (within.includes(name))
      throw new SiteError(`the bundle ${name} holds itself`, { fix: "Take it out of its own contents." });
    return this.options.bundles.get(name);
  }

  #partsOf(bundle: Bundle, within: string[]): Part[] {
    const debug = bundle.debug ?? this.options.debug;
    const filters = filterNames(bundle.filters).filter((name) => {
      const role = FILTERS.get(name)?.role;
      if (!role) {
        this.host.warn(`The assets filter "${name}" is not supported, so the files pass it unchanged`, {
          fix: "Run that tool before the build, or take the filter out.",
        });
      }
      return role && !(debug && role === "minifier");
    });
    const parts = bundle.contents
      .filter((item) => !REMOTE.test(item))
      .flatMap((item): Part[] => {
        const inner = this.#named(item, within);
        if (inner) return this.#partsOf(inner, [...within, item]);
        return findSources(item, this.#folders).map((source) => ({ ...source, filters: [] }));
      });
    // A file that a name and a pattern both ask for stays at its first place.
    return parts
      .filter((part, index) => parts.findIndex(({ file }) => file === part.file) === index)
      .map((part) => ({ ...part, filters: [...new Set([...part.filters, ...filters])] }));
  }

  /** A source as it is. One from outside the static folders is not published otherwise. */
  #alone({ file, name }: SourceFile): Asset {
    const folders = sourceFolders(this.settings, this.host, []);
    const isPublished = !name.includes("../") && folders.some((folder) => path.join(folder, name) === file);
    if (isPublished) return { url: path.posix.join(this.settings.THEME_STATIC_DIR, name) };
    const output = `webassets-external/${VERSION}_${path.basename(name)}`;
    return this.#join([{ file, name, filters: [] }], { contents: [], output });
  }

  #join(parts: Part[], bundle: Bundle): Asset {
    const { config } = this.options;
    const isScript = parts.some(({ file }) => /\.[cm]?[jt]s$/.test(file));
    const output = bundle.output || `gen/${VERSION}.${isScript ? "js" : "css"}`;
    let text = this.#groups(parts)
      .map((group) => this.#filtered(group, output))
      .join("\n");
    const compiles = parts.some(({ filters }) => filters.some((name) => FILTERS.get(name)?.role === "compiler"));
    if (compiles && !isScript && /[^\0-\x7f]/.test(text)) text = `@charset "UTF-8";\n${text}`;
    const version = md5(text).slice(0, 8);
    const target = path.posix.join(this.settings.THEME_STATIC_DIR, output.replaceAll(VERSION, version));
    if (path.posix.join(this.host.subsite ?? "", target).startsWith("../"))
      throw new SiteError(`the output ${output} is outside the site`);
    if ((this.files.get(target) ?? text) !== text) {
      throw new SiteError(`two different bundles have the output ${output}`, { fix: "Give each its own output." });
    }
    this.files.set(target, text);
    const hasQuery = (config.url_expire ?? !output.includes(VERSION)) && config.versions !== false;
    const integrity = `sha384-${createHash("sha384").update(text).digest("base64")}`;
    return { url: hasQuery ? `${target}?${version}` : target, integrity };
  }

  /** Each file is filtered alone, unless the settings ask for styles to be compiled as one text. */
  #groups(parts: Part[]): Part[][] {
    const asOne = ["sass_as_output", "libsass_as_output", "less_as_output"].some((key) => this.options.config[key]);
    const areAlike = new Set(parts.map(({ filters }) => String(filters))).size === 1;
    return asOne && areAlike ? [parts] : parts.map((part) => [part]);
  }

  #filtered(group: Part[], output: string): string {
    const { file, name, filters } = group[0] as Part;
    for (const part of group) this.host.watch(part.file);
    const source = group.map((part) => readFileSync(part.file, "utf8").replace(/^\uFEFF/, "")).join("\n");
    if (filters.length === 0) return source;
    const toSource = path.posix.relative(path.posix.dirname(`/${output}`), path.posix.dirname(`/${name}`));
    const job = { file, folders: this.#importFolders, config: this.options.config, toSource };
    this.#versions ??= compilerVersions();
    const key = md5(JSON.stringify([job, filters, source, this.#versions]));
    const steps = filters.map((filter) => FILTERS.get(filter) as Filter);
    // Whatever the order in which they are named, a minifier needs what the compiler gives.
    const ordered = ["compiler", "rewriter", "minifier"].flatMap((role) => steps.filter((step) => step.role === role));
    try {
      const { text, imported } = cachedText(this.host.cache, key, job.folders, (imported) =>
        [...new Set(ordered)].reduce((text, step) => step.run(text, { ...job, imported }), source),
      );
      for (const each of imported) this.host.watch(each);
      return text;
    } catch (error) {
      if (!(error instanceof SiteError) || !error.fault.file) throw error;
      const { file, line = 1, message } = error.fault;
      this.host.watch(file);
      // The fault gets the place of the tag, so its own goes into the message.
      throw new SiteError(`${path.relative(this.host.root, file)}:${line}: ${message}`, { cause: error });
    }
  }
}
