import { extensionOf } from "@site/files";
import { doubtsInSource, shownComment, typogrify } from "@site/markdown";
import { type Fault, toFault } from "@site/text";
import type { ReadResult, Source } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";
import { isRecord, mapKeys } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import { blame } from "../host/blame.ts";
import { CORE_NAME } from "../host/manifest.ts";
import type { ReadContexts, Trace } from "./context.ts";
import { MARKDOWN_EXTENSIONS } from "./markdown-reader.ts";
import type { OwnedReader } from "./readers.ts";

export type Reading = Trace & ReadResult;
/** Plain data, which passes between threads. */
export type Outcome = Reading | (Trace & { fault: Fault });

function finish(result: unknown, name: string, settings: Settings): ReadResult {
  if (result instanceof Error) throw result;
  const { metadata: given = {}, content } = (result ?? {}) as Partial<ReadResult>;
  if (typeof content !== "string" || !isRecord(given)) {
    throw new SiteError("the reader did not return { metadata, content }, with content as text");
  }
  // Through JSON, so that a fresh result equals one from the cache.
  const metadata: Record<string, unknown> = mapKeys(JSON.parse(JSON.stringify(given)), (key) => key.toLowerCase());
  metadata.reader ??= name;
  if (!settings.TYPOGRIFY) return { metadata, content };
  const options = {
    ignoreTags: settings.TYPOGRIFY_IGNORE_TAGS,
    omitFilters: settings.TYPOGRIFY_OMIT_FILTERS,
    dashes: settings.TYPOGRIFY_DASHES,
  };
  for (const key of ["title", "summary"]) {
    if (typeof metadata[key] === "string") metadata[key] = typogrify(metadata[key], options);
  }
  return { metadata, content: typogrify(content, options) };
}

function outcomeOf(
  result: unknown,
  { path, text }: Source,
  trace: Trace,
  { reader, owner }: OwnedReader,
  settings: Settings,
): Outcome {
  try {
    const finished = finish(result, reader.name, settings);
    trace.warnings.push(...doubtsInSource(text, finished.content));
    const isOthersMarkdown = owner !== CORE_NAME && MARKDOWN_EXTENSIONS.includes(extensionOf(path));
    const comment = isOthersMarkdown && shownComment(text, finished.content);
    if (comment) trace.warnings.push(comment);
    return Object.assign(trace, finished);
  } catch (error) {
    return { ...trace, fault: toFault(owner === CORE_NAME ? error : blame(error, owner, `reader ${reader.name}`)) };
  }
}

const newTrace = (): Trace => ({ warnings: [], dependencies: {} });
const asError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

export async function readOne(owned: OwnedReader, source: Source, contexts: ReadContexts): Promise<Outcome> {
  const trace = newTrace();
  let result: unknown;
  try {
    result = await owned.reader.read?.(source, contexts.create(source.path, [trace]));
  } catch (error) {
    result = asError(error);
  }
  return outcomeOf(result, source, trace, owned, contexts.settings);
}

/** Throws if the batch fails as a whole, as when a program is missing. */
export async function readBatch(owned: OwnedReader, sources: Source[], contexts: ReadContexts): Promise<Outcome[]> {
  const traces = new Map(sources.map((source) => [source.path, newTrace()]));
  const context = {
    ...contexts.create((sources[0] as Source).path, [...traces.values()]),
    of: (source: Source) => contexts.create(source.path, [traces.get(source.path) as Trace]),
  };
  try {
    const results = (await owned.reader.readMany?.(sources, context)) ?? [];
    return sources.map((source, index) =>
      outcomeOf(results[index], source, traces.get(source.path) as Trace, owned, contexts.settings),
    );
  } catch (error) {
    throw blame(error, owned.owner, `reader ${owned.reader.name}`);
  }
}
