import path from "node:path";
import { digest, modifiedAt } from "@site/files";
import { groupBy, Stash, toFault } from "@site/text";
import type { ReadResult, Source, SourceContext } from "../contracts/readers.ts";
import { mapLeaves } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import { ownerOfStack } from "../host/blame.ts";
import { type Project, placesOf } from "../host/project.ts";
import type { ReadCache } from "./cache.ts";
import { readerDigests } from "./cache-keys.ts";
import type { ContentFiles, SourceFile } from "./content-files.ts";
import { ReadContexts, type Trace } from "./context.ts";
import type { OwnedReader, ReaderSet } from "./readers.ts";
import { type Outcome, readBatch, readOne } from "./run-reader.ts";
import type { ShortcodeSet } from "./shortcodes.ts";
import { Stamps } from "./stamps.ts";
import { ReadingThreads } from "./threads.ts";

/** With fewer, reading them all takes no time to speak of. */
const SOURCES_FOR_STAMPS = 1000;

export type ReadingInputs = Pick<
  Project,
  "settings" | "settingsAsGiven" | "source" | "facts" | "packages" | "registry" | "renderEarly" | "report"
>;

export interface ReadSource extends SourceFile {
  /** Absent if the file could not be read. */
  result?: ReadResult;
  /** When the file last changed, if dates come from the file system. */
  modifiedAt?: number;
  /** The absolute paths of the other files that were read for it. */
  dependencies: string[];
}

interface Tools {
  files: ContentFiles;
  readers: ReaderSet;
  shortcodes: ShortcodeSet;
  cache: ReadCache | undefined;
}

/** One file on its way through reading. */
interface Task {
  file: SourceFile;
  /** What shortcodes and the `source_read` hook left. They run whether or not the reader does. */
  before?: { stash: Stash; trace: Trace };
  key?: string;
  outcome?: Outcome;
}

/** Takes sources through their readers: from the cache, in threads, or on the main thread. */
export class ReadingRun {
  readonly #contexts: ReadContexts;
  readonly #digests: (string | undefined)[];
  readonly #threads: ReadingThreads;
  readonly #tasks = new Map<string, Task>();
  readonly #forMainThread: { reader: OwnedReader; source: Source }[] = [];
  #stamps: Stamps | undefined;
  #total = 0;
  #finished = 0;
  #warningsSeen = 0;

  constructor(
    readonly project: ReadingInputs,
    readonly tools: Tools,
  ) {
    const { settings, registry } = project;
    const usesCache = tools.cache && (settings.CACHE_CONTENT || settings.LOAD_CONTENT_CACHE);
    this.#contexts = new ReadContexts(settings, placesOf(project), registry.hooks);
    this.#digests = usesCache ? readerDigests(project, tools.readers.all) : [];
    this.#threads = new ReadingThreads(project);
  }

  /** A file that no reader claims is left out. */
  async read(files: SourceFile[]): Promise<ReadSource[]> {
    const { report } = this.project;
    this.#total = files.length;
    this.#stamps = this.#openStamps();
    try {
      for (const file of files) {
        if (this.#tasks.has(file.path)) continue;
        const task = { file };
        this.#tasks.set(file.path, task);
        try {
          if (!this.#takeFromCache(task, this.#keyByStamp(file))) await this.#prepare(task);
        } catch (error) {
          report.badSource(toFault(error, { file: file.path, origin: file.added?.owner }));
        }
      }
      this.#warningsSeen = report.warnings.length;
      await this.#readInThreads();
    } finally {
      this.#threads.stop();
    }
    await this.#readOnMainThread();
    return Array.from(this.#tasks.values(), (task) => conclude(this.project, task));
  }

  save(): void {
    this.tools.cache?.save();
    this.#stamps?.save();
  }

  /** Settles the text and the reader. The outcome then comes from the cache, or the source waits for its turn. */
  async #prepare(task: Task): Promise<void> {
    const { files, readers, shortcodes } = this.tools;
    const { source_read } = this.project.registry.hooks;
    const { path: file, relativePath, added } = task.file;
    const source = { path: file, text: added?.text ?? files.readText(file) };
    if (source_read.isUsed()) source.text = await source_read.promise(source.text, this.#contextOf(task));
    const reader = readers.choose(source);
    if (!reader && added)
      throw new SiteError("no active reader takes this source", { fix: "End its path in .md or .html." });
    if (!reader) return void this.#tasks.delete(file);
    const isExpanded = shortcodes.mayOccurIn(source.text);
    if (isExpanded)
      source.text = await shortcodes.expand(source, reader.reader, this.#contextOf(task), beforeReading(task).stash);

    const readerDigest = this.#digests[reader.index];
    task.key = readerDigest && digest(`${readerDigest}${relativePath}\0${source.text}`);
    if (task.key && !isExpanded) this.#stamps?.set(task.file, task.key);
    if (this.#takeFromCache(task, task.key)) return;
    if (reader.reader.parallel && !reader.reader.readMany) this.#threads.add({ reader: reader.index, source });
    else this.#forMainThread.push({ reader, source });
  }

  #openStamps(): Stamps | undefined {
    const { settings, registry } = this.project;
    const applies = this.#total >= SOURCES_FOR_STAMPS && this.#digests.length > 0;
    if (!applies || registry.hooks.source_read.isUsed()) return undefined;
    return new Stamps(settings, digest(`${this.#digests} ${this.tools.shortcodes.isEmpty}`));
  }

  #keyByStamp(file: SourceFile): string | undefined {
    const { files, readers } = this.tools;
    const reader = this.#stamps && !file.added && !files.added.has(file.path) && readers.certainFor(file.path);
    return reader ? this.#stamps?.keyOf(file, reader.index) : undefined;
  }

  #takeFromCache(task: Task, key: string | undefined): boolean {
    const cached = key ? this.tools.cache?.get(key) : undefined;
    if (!cached) return false;
    const { dependencies } = cached;
    for (const name in dependencies) if (this.#contexts.digestOf(name) !== dependencies[name]) return false;
    this.#done(task, cached, false);
    return true;
  }

  #contextOf(task: Task): SourceContext {
    const { file } = task;
    const { trace, stash } = beforeReading(task);
    const context = this.#contexts.create(file.path, [trace]);
    return {
      ...context,
      path: file.path,
      stash: (html) => stash.add(html),
      render: (template, variables) => {
        for (const folder of this.project.facts.templateFolders) context.dependOn(folder);
        return this.project.renderEarly(file.path, template, variables);
      },
    };
  }

  #readInThreads(): Promise<void> {
    return this.#threads.run(
      (job) => {
        const reader = this.tools.readers.all[job.reader] as OwnedReader;
        return this.#timed(reader, () => readOne(reader, job.source, this.#contexts));
      },
      (job, outcome) => this.#done(this.#taskOf(job.source), outcome, true),
    );
  }

  async #readOnMainThread(): Promise<void> {
    for (const [reader, jobs] of groupBy(this.#forMainThread, (job) => job.reader)) {
      const sources = jobs.map((job) => job.source);
      await this.#timed(reader, async () => {
        const batch = reader.reader.readMany && (await readBatch(reader, sources, this.#contexts));
        for (const [index, source] of sources.entries())
          this.#done(this.#taskOf(source), batch?.[index] ?? (await readOne(reader, source, this.#contexts)), true);
      }).catch((error: unknown) => this.project.report.caught(error));
    }
  }

  async #timed<T>({ owner }: OwnedReader, reading: () => Promise<T>): Promise<T> {
    const start = performance.now();
    try {
      return await reading();
    } finally {
      this.project.report.addTime("packages", owner, start);
    }
  }

  #taskOf(source: Source): Task {
    return this.#tasks.get(source.path) as Task;
  }

  #done(task: Task, outcome: Outcome, isFresh: boolean): void {
    const { report } = this.project;
    task.outcome = outcome;
    if (outcome.hostWarnings) for (const { message, ...place } of outcome.hostWarnings) report.warn(message, place);
    // A warning to the host is no part of the result, so only reading again would repeat it.
    const hasWarned = report.warnings.length > this.#warningsSeen;
    this.#warningsSeen = report.warnings.length;
    if (isFresh && task.key && !outcome.isFleeting && !hasWarned && !("fault" in outcome))
      this.tools.cache?.set(task.key, outcome);
    report.listener.onProgress?.("Reading", ++this.#finished, this.#total);
  }
}

function beforeReading(task: Task): NonNullable<Task["before"]> {
  task.before ??= { stash: new Stash(), trace: { warnings: [], dependencies: {} } };
  return task.before;
}

function restored({ metadata, content }: ReadResult, stash: Stash | undefined): ReadResult {
  if (!stash || stash.isEmpty) return { metadata, content };
  const restore = (value: unknown): unknown => (typeof value === "string" ? stash.restore(value) : value);
  return mapLeaves({ metadata, content }, restore) as ReadResult;
}

/** Reports in the order of the files, whichever thread or cache the outcome came from. */
function conclude(
  { report, settings, facts, packages }: Pick<Project, "settings" | "facts" | "packages" | "report">,
  { file, outcome, before }: Task,
): ReadSource {
  const dependencies: string[] = [];
  const tell = (trace: Trace): void => {
    for (const { message, ...place } of trace.warnings)
      report.warn(message, { ...place, file: place.file ? path.resolve(facts.root, place.file) : file.path });
    for (const name in trace.dependencies) dependencies.push(path.resolve(facts.root, name));
  };
  if (before) tell(before.trace);
  if (outcome) tell(outcome);
  if (!outcome) return { ...file, dependencies };
  if ("fault" in outcome) {
    const origin = outcome.fault.origin ?? ownerOfStack(outcome.fault.stack, packages) ?? file.added?.owner;
    report.badSource({ ...outcome.fault, origin, file: outcome.fault.file ?? file.path });
    return { ...file, dependencies };
  }
  const changed = settings.DEFAULT_DATE === "fs" ? (modifiedAt(file.path) ?? Date.now()) : undefined;
  return {
    kind: file.kind,
    path: file.path,
    relativePath: file.relativePath,
    added: file.added,
    result: restored(outcome, before?.stash),
    modifiedAt: changed,
    dependencies,
  };
}
