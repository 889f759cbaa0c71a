import path from "node:path";
import { messageOf } from "@site/text";
import type { ReadResult, Source } from "../contracts/readers.ts";
import { groupBy } from "../data/records.ts";
import { digest } from "../files/digest.ts";
import { extensionOf, modifiedAt } from "../files/paths.ts";
import { ownerOfStack } from "../host/blame.ts";
import { type Project, placesOf } from "../host/project.ts";
import { ReadCache } from "./cache.ts";
import { readerDigests } from "./cache-keys.ts";
import type { ContentFiles, SourceFile } from "./content-files.ts";
import { ReadContexts, type Trace } from "./context.ts";
import { KNOWN_FORMATS, type OwnedReader, ReaderSet } from "./readers.ts";
import { type Outcome, readBatch, readOne } from "./run-reader.ts";
import { Stash } from "./stash.ts";
import { ReadingThreads } from "./threads.ts";

export interface ReadSource extends SourceFile {
  /** Absent if the file could not be read. */
  result?: ReadResult;
  /** When the file last changed, if dates come from the file system. */
  modifiedAt?: number;
  /** The absolute paths of the other files that were read for it. */
  dependencies: string[];
}

/** What was read before, by path. Its keeper removes what has changed. */
export type ReadMemory = Map<string, ReadSource>;

export interface ReadOptions {
  /** The sources, if they need not be looked for. */
  only?: SourceFile[];
  memory?: ReadMemory;
}

/** One file on its way through reading. */
interface Task {
  file: SourceFile;
  stash: Stash;
  /** Of the `source_read` hook, which runs whether or not the reader does. */
  trace: Trace;
  key?: string;
  outcome?: Outcome;
}

/** Sources of a known format need their reader, and are not passed over in silence. */
function readableFiles(
  project: Pick<Project, "settings" | "source" | "report">,
  files: ContentFiles,
  readers: ReaderSet,
): SourceFile[] {
  const all = files.sources(readers.extensions());
  const unread = groupBy(
    all.filter((file) => !readers.canRead(extensionOf(file.path))),
    (file) => extensionOf(file.path),
  );
  for (const [extension, [first, ...others]] of unread) {
    const plugin = KNOWN_FORMATS[extension];
    // Pelican itself passes over all of these but reST.
    const isFault = !project.source.isPelican || extension === "rst";
    const what = plugin
      ? `the reader for .${extension} files is not active`
      : `READERS has a Python reader for .${extension} files`;
    const remedy = plugin
      ? `Run \`npm install ${plugin}\`${project.settings.PLUGINS && !project.source.isPelican ? " and list it in PLUGINS" : ""}`
      : "Use a plugin that reads them";
    project.report[isFault ? "fail" : "warn"](
      `${what}${others.length > 0 ? ` (this one, and ${others.length} more)` : ""}`,
      {
        file: first?.path,
        fix: `${remedy}, or leave them out with READERS = { "${extension}": ${project.source.file?.endsWith(".py") ? "None" : "false"} }.`,
      },
    );
  }
  return all.filter((file) => !unread.has(extensionOf(file.path)));
}

/** Turns every source, or `only` some, into metadata and HTML. */
export async function readSources(
  project: Pick<Project, "settings" | "settingsAsGiven" | "source" | "facts" | "packages" | "registry" | "report">,
  files: ContentFiles,
  { only, memory }: ReadOptions = {},
): Promise<ReadSource[]> {
  const { settings, report, registry, facts } = project;
  // Loading the whole cache for a few files would take longer than reading them.
  const opening = only || memory?.size ? undefined : ReadCache.open(settings.CACHE_PATH, settings.LOAD_CONTENT_CACHE);
  const readers = await ReaderSet.collect(registry, settings);
  const found = only ?? readableFiles(project, files, readers);
  const cache = await opening;
  const fresh = await readAfresh(
    project,
    files,
    readers,
    found.filter((file) => !memory?.has(file.path)),
    cache,
  );
  try {
    if (settings.CACHE_CONTENT && facts.mode === "build") cache?.save();
  } catch (error) {
    report.listener.onInfo?.(`The cache could not be saved: ${messageOf(error)}`);
  }
  for (const [file, source] of fresh) memory?.set(file, source);
  return found.flatMap((file) => {
    const source = fresh.get(file.path) ?? memory?.get(file.path);
    // One file may be both an article and a page.
    return source ? (source.kind === file.kind ? source : { ...source, kind: file.kind }) : [];
  });
}

/** Reads from the cache, or with a reader. A file that no reader claims is left out. */
async function readAfresh(
  project: Pick<Project, "settings" | "settingsAsGiven" | "source" | "facts" | "packages" | "registry" | "report">,
  files: ContentFiles,
  readers: ReaderSet,
  found: SourceFile[],
  cache: ReadCache | undefined,
): Promise<Map<string, ReadSource>> {
  const { settings, report, registry } = project;
  const contexts = new ReadContexts(settings, placesOf(project), registry.hooks);
  const digests =
    cache && (settings.CACHE_CONTENT || settings.LOAD_CONTENT_CACHE) ? readerDigests(project, readers.all) : [];
  const threads = new ReadingThreads(project);
  const tasks = new Map<string, Task>();
  const onMainThread: { reader: OwnedReader; source: Source }[] = [];
  let finished = 0;
  let warningsSeen = 0;

  const done = (file: string, outcome: Outcome, isFresh: boolean): void => {
    const task = tasks.get(file) as Task;
    task.outcome = outcome;
    for (const { message, ...place } of outcome.hostWarnings ?? []) report.warn(message, place);
    // A warning to the host is no part of the result, so only reading again would repeat it.
    const hasWarned = report.warnings.length > warningsSeen;
    warningsSeen = report.warnings.length;
    if (isFresh && task.key && !outcome.isFleeting && !hasWarned && !("fault" in outcome))
      cache?.set(task.key, outcome);
    report.listener.onProgress?.("Reading", ++finished, found.length);
  };

  const prepare = async (task: Task): Promise<void> => {
    const { path: file, relativePath } = task.file;
    let text = files.readText(file);
    if (registry.hooks.source_read.isUsed()) {
      const context = {
        ...contexts.create(file, [task.trace]),
        path: file,
        stash: (html: string) => task.stash.add(html),
      };
      text = await registry.hooks.source_read.promise(text, context);
    }
    const source = { path: file, text };
    const reader = readers.choose(source);
    if (!reader) return void tasks.delete(file);
    task.key = digests[reader.index] && digest(`${digests[reader.index]}${digest(text)}${relativePath}`);
    const cached = task.key && cache?.get(task.key);
    if (cached && Object.entries(cached.dependencies).every(([name, was]) => contexts.digestOf(name) === was))
      done(file, cached, false);
    else if (reader.reader.parallel && !reader.reader.readMany) threads.add({ reader: reader.index, source });
    else onMainThread.push({ reader, source });
  };

  const timed = async <T>({ owner }: OwnedReader, reading: () => Promise<T>): Promise<T> => {
    const start = performance.now();
    return reading().finally(() => report.addTime("packages", owner, start));
  };

  try {
    for (const file of found) {
      if (tasks.has(file.path)) continue;
      const task = { file, stash: new Stash(), trace: { warnings: [], dependencies: {} } };
      tasks.set(file.path, task);
      await prepare(task).catch((error: unknown) => report.caught(error, { file: file.path }));
    }
    warningsSeen = report.warnings.length;
    await threads.run(
      (job) => {
        const reader = readers.all[job.reader] as OwnedReader;
        return timed(reader, () => readOne(reader, job.source, contexts));
      },
      (job, outcome) => done(job.source.path, outcome, true),
    );
  } finally {
    threads.stop();
  }
  for (const [reader, jobs] of groupBy(onMainThread, (job) => job.reader)) {
    const sources = jobs.map((job) => job.source);
    await timed(reader, async () => {
      const batch = reader.reader.readMany && (await readBatch(reader, sources, contexts));
      for (const [index, source] of sources.entries())
        done(source.path, batch?.[index] ?? (await readOne(reader, source, contexts)), true);
    }).catch((error: unknown) => report.caught(error));
  }
  return new Map([...tasks].map(([file, task]) => [file, conclude(project, task)]));
}

/** Reports in the order of the files, whichever thread or cache the outcome came from. */
function conclude(
  { report, settings, facts, packages }: Pick<Project, "settings" | "facts" | "packages" | "report">,
  { file, outcome, trace, stash }: Task,
): ReadSource {
  for (const { message, ...place } of [...trace.warnings, ...(outcome?.warnings ?? [])]) {
    report.warn(message, { ...place, file: place.file ? path.resolve(facts.root, place.file) : file.path });
  }
  const dependencies = Object.keys(trace.dependencies)
    .concat(Object.keys(outcome?.dependencies ?? {}))
    .map((name) => path.resolve(facts.root, name));
  if (!outcome) return { ...file, dependencies };
  if ("fault" in outcome) {
    const origin = outcome.fault.origin ?? ownerOfStack(outcome.fault.stack, packages);
    report.fail(outcome.fault.message, { ...outcome.fault, origin, file: outcome.fault.file ?? file.path });
    return { ...file, dependencies };
  }
  const changed = settings.DEFAULT_DATE === "fs" ? (modifiedAt(file.path) ?? Date.now()) : undefined;
  return {
    kind: file.kind,
    path: file.path,
    relativePath: file.relativePath,
    result: stash.restore(outcome),
    modifiedAt: changed,
    dependencies,
  };
}
