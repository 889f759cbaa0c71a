import type { Fault, Place } from "@site/text";
import type { MarkdownIt } from "markdown-it";
import type { AsyncSeriesHook, AsyncSeriesWaterfallHook, SyncHook as TapableSyncHook } from "tapable";
import type { Article, Page, Site } from "./content.ts";
import type { Feed, Output, Outputs, Selection, Templates } from "./outputs.ts";
import type { Readers, Shortcodes, SourceContext, Sources } from "./readers.ts";
import type { Settings } from "./settings.ts";

type TapName = string | { name: string; stage?: number; before?: string | string[] };

/** Fired with `call`. Its taps may not be async. */
export type SyncHook<Args extends unknown[]> = TapableSyncHook<Args>;

/** Fired with `promise`. Its taps run one after another, and may be async. */
export type AsyncHook<Args extends unknown[]> = AsyncSeriesHook<Args>;

/** Like `AsyncHook`, and a tap returns the first argument for the next; nothing keeps it as it is. */
export type WaterfallHook<Args extends [unknown, ...unknown[]]> = {
  // biome-ignore lint/suspicious/noConfusingVoidType: a tap that only looks returns nothing
  tap(name: TapName, tap: (...args: Args) => Args[0] | void | Promise<Args[0] | void>): void;
} & Omit<AsyncSeriesWaterfallHook<Args, Args[0]>, "tap">;

/** In the order in which they fire. A package adds its own by declaration merging. */
export interface Hooks {
  /** Python plugins or Markdown extensions have no port. A tap deletes the names that need no warning. */
  ports_missing: AsyncHook<[names: Set<string>, kind: "plugin" | "markdown"]>;
  /** Settings are final, and nothing has been read. */
  initialized: AsyncHook<[settings: Settings]>;
  /** Before reading, for sources that are no files. */
  sources_init: AsyncHook<[sources: Sources]>;
  /** Before reading; also in worker threads. */
  readers_init: AsyncHook<[readers: Readers]>;
  /** Before reading. */
  shortcodes_init: AsyncHook<[shortcodes: Shortcodes]>;
  /** A source's text, before its reader and its cache key. */
  source_read: WaterfallHook<[text: string, context: SourceContext]>;
  /** A markdown-it instance was made; also in worker threads. */
  markdown_init: SyncHook<[markdown: MarkdownIt]>;
  /** Every article and page, also drafts, hidden ones and translations. */
  content_object_init: AsyncHook<[content: Article | Page]>;
  /** All articles and pages are known, and neither links nor lists are made yet. */
  contents_selected: AsyncHook<[selection: Selection]>;
  /** The whole site is known, and its links are resolved. */
  all_generators_finalized: AsyncHook<[site: Site]>;
  /** Before rendering; once more, earlier, if a template is rendered while sources are read. */
  templates_init: AsyncHook<[templates: Templates]>;
  /** The list of outputs is known. */
  outputs_planned: AsyncHook<[outputs: Outputs, site: Site]>;
  /** Each rendered HTML page, before it is written or served. */
  page_rendered: WaterfallHook<[html: string, output: Output]>;
  /** Each feed, before it becomes XML. */
  feed_generated: AsyncHook<[feed: Feed]>;
  /** Each output, once all are in place; `file` is absolute. Not when serving. */
  content_written: AsyncHook<[file: string, output: Output]>;
  /** Last. Not when serving. */
  finalized: AsyncHook<[site: Site]>;
}

export type HookKind = "sync" | "async" | "waterfall";

/** A `site` subcommand. It runs after every `initialize`, and no hook fires for it. */
export interface Command {
  /** With its arguments: `imap <action>`, `deploy [target]`. */
  usage: string;
  description: string;
  /** Flags and what they do: `{ "--dry-run": "Write nothing" }`. */
  flags?: Record<string, string>;
  /** Flags come in camel case. Print results with `console.log`. Throw a `SiteError` to fail. */
  run(args: string[], flags: Record<string, unknown>): void | Promise<void>;
}

/** Keeps results between builds, apart for each package and version. */
export interface Cache {
  /** What `compute` gave for this key before, or gives now: bytes, or anything that JSON holds. */
  get<Value>(key: string, compute: () => Value | Promise<Value>): Promise<Value>;
  /** The same for a tag or a filter, which cannot wait. */
  getSync<Value>(key: string, compute: () => Value): Value;
}

export interface ActiveTheme {
  readonly name: string;
  /** Absolute. It holds `templates` and `static`. */
  readonly folder: string;
}

/** The Python that ran `pelicanconf.py`, or the modules of a `module_prefix`. */
export interface SettingsPython {
  /** `["python3"]`, `["py", "-3"]`. */
  readonly command: readonly string[];
  /** The folders in which it finds modules. */
  readonly modulePaths: readonly string[];
  /** Where it ran. */
  readonly folder: string;
  /** A Python file whose `load(settingsFile, input)` runs the settings again, and lists their objects by `pythonId`. */
  readonly loader: string;
  readonly input: string;
}

/** Stands for a Python function among the settings. Calling it fails until a plugin has set `run`. */
export interface PythonFunction {
  (...args: unknown[]): unknown;
  pythonName: string;
  /** Absent if its module is not installed. */
  pythonId?: number;
  run?: (...args: unknown[]) => unknown;
}

export interface Host {
  /** `"name" in host.hooks` tells whether an active package declares a hook. */
  readonly hooks: Hooks;
  readonly mode: "build" | "serve";
  /** True when the dev server builds again after a change. */
  readonly isRebuild: boolean;
  /** The absolute path of the site folder, which holds the settings. */
  readonly root: string;
  /** The package names of the active plugins, in order. */
  readonly plugins: readonly string[];
  /** The theme, its parents, and last the plain theme that comes with the core. */
  readonly themes: readonly ActiveTheme[];
  /** Where templates are looked for, in order: the overrides, the themes and the plugins. Some may not exist. */
  readonly templateFolders: readonly string[];
  /** The absolute path of the settings file, if there is one. */
  readonly settingsFile: string | undefined;
  /** True for a Pelican configuration, such as `pelicanconf.py`. */
  readonly isPelican: boolean;
  readonly python: SettingsPython | undefined;
  /** Within a site that `outputs.addSite` builds, its folder in the output. */
  readonly subsite: string | undefined;
  readonly cache: Cache;
  /** Whether a plugin is active, under its package's name, its short name or any name that it had in Pelican. */
  isActive(plugin: string): boolean;
  /** Has the dev server build again when a file or a folder changes. The path is absolute, or starts from `root`. */
  watch(path: string): void;
  warn(message: string, place?: Place): void;
  /** A line for the user, which `--quiet` hides. */
  info(message: string): void;
  addCommand(command: Command): void;
  /**
   * The faults that the site would have if it also held these files, by absolute path. It writes and
   * prints nothing. `inspector` is a plugin that takes part in the trial alone.
   */
  trial(files: ReadonlyMap<string, Uint8Array>, inspector?: Plugin): Promise<Fault[]>;
}

/** The part of [Standard Schema](https://standardschema.dev) that the host uses. */
export interface SettingsSchema {
  readonly "~standard": {
    validate(value: unknown): SchemaResult | Promise<SchemaResult>;
  };
}

interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: unknown })[];
  }[];
}

/** What the module of a plugin or a theme exports. */
export interface Plugin {
  /** Only declares: it may run again in a worker thread. */
  initialize(settings: Settings, host: Host): void | Promise<void>;
  /** Default settings. The user's win. */
  defaults?: Partial<Settings>;
  /** Checks the settings; the keys of its result are laid over them. */
  settingsSchema?: SettingsSchema;
  /** Settings that templates and `--print-settings` must not see. */
  privateSettings?: string[];
  /**
   * The settings that its `markdown_init` rules depend on. Naming them promises that the rules share nothing
   * with its other taps, so that sources are still cached and read in threads.
   */
  settingsUsed?: string[];
  /** Hooks of its own, which exist before any `initialize` runs. Several packages may declare one. */
  hooks?: Partial<Record<keyof Hooks, HookKind>>;
  /** For a package that holds several plugins: the names of those to turn on where `PLUGINS` is not set. */
  choosePlugins?(
    settings: Settings,
    site: Pick<Host, "root" | "settingsFile" | "isPelican" | "python">,
  ): string[] | Promise<string[]>;
}
