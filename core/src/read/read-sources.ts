import { extensionOf } from "@site/files";
import { compareText, groupBy, messageOf } from "@site/text";
import { IS_FROM_GIT, installCommand } from "../files/own-install.ts";
import type { Project } from "../host/project.ts";
import { ReadCache } from "./cache.ts";
import type { ContentFiles, SourceFile } from "./content-files.ts";
import { KNOWN_FORMATS, ReaderSet } from "./readers.ts";
import { type ReadingInputs, ReadingRun, type ReadSource } from "./reading-run.ts";
import { ShortcodeSet } from "./shortcodes.ts";

export type { ReadSource };

/** What was read before, by path. Its keeper removes what has changed. */
export type ReadMemory = Map<string, ReadSource>;

export interface ReadOptions {
  /** The files, if they need not be looked for. */
  only?: SourceFile[];
  /** Sources with no file. */
  added?: SourceFile[];
  memory?: ReadMemory;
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
    const andList = project.settings.PLUGINS && !project.source.isPelican ? " and list it in PLUGINS" : "";
    const add = (name: string): string =>
      IS_FROM_GIT ? `List "${name}" in PLUGINS` : `Run \`${installCommand(name)}\`${andList}`;
    const remedy = plugin ? add(plugin) : "Use a plugin that reads them";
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

/** Articles, then pages, each in the order of their paths. */
function inOrder(files: SourceFile[]): SourceFile[] {
  return files.sort((a, b) => compareText(a.kind, b.kind) || compareText(a.relativePath, b.relativePath));
}

/** Turns every source, or `only` some, into metadata and HTML. */
export async function readSources(
  project: ReadingInputs,
  files: ContentFiles,
  { only, added = [], memory }: ReadOptions = {},
): Promise<ReadSource[]> {
  const { settings, report, registry, facts } = project;
  // Loading the whole cache for a few files would take longer than reading them.
  const opening = only || memory?.size ? undefined : ReadCache.open(settings.CACHE_PATH, settings.LOAD_CONTENT_CACHE);
  const readers = await ReaderSet.collect(registry, settings);
  const shortcodes = await ShortcodeSet.collect(registry);
  const onDisk = only?.filter((file) => !file.added) ?? readableFiles(project, files, readers);
  const found = added.length > 0 ? inOrder([...onDisk, ...added]) : onDisk;
  if (memory)
    for (const file of found) if (memory.get(file.path)?.added?.text !== file.added?.text) memory.delete(file.path);
  const run = new ReadingRun(project, { files, readers, shortcodes, cache: await opening });
  const fresh = await run.read(memory ? found.filter((file) => !memory.has(file.path)) : found);
  try {
    if (settings.CACHE_CONTENT && facts.mode === "build") run.save();
  } catch (error) {
    report.listener.onInfo?.(`The cache could not be saved: ${messageOf(error)}`);
  }
  const known: ReadMemory = memory ?? new Map();
  for (const source of fresh) known.set(source.path, source);
  return found.flatMap((file) => {
    const source = known.get(file.path);
    // One file may be both an article and a page.
    return source ? (source.kind === file.kind ? source : { ...source, kind: file.kind }) : [];
  });
}
