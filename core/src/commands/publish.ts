import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { EditableFile, extensionOf, isFile, toPosix, writeWhole } from "@site/files";
import { insertions, replacements } from "@site/formats/editing";
import { findDraftMark } from "@site/markdown";
import type { ReadResult } from "../contracts/readers.ts";
import { SiteError } from "../faults/errors.ts";
import { Report } from "../faults/report.ts";
import { followsPelican, type Project } from "../host/project.ts";
import { Groups } from "../model/groups.ts";
import { MetadataRules } from "../model/metadata.ts";
import { openSite } from "../open-site.ts";
import { ContentFiles } from "../read/content-files.ts";
import { readSources } from "../read/read-sources.ts";
import { calendarOf, headerDate } from "../settings/calendar.ts";
import type { CommandHost } from "./built-in.ts";

/** A source's text, and what its reader makes of it. */
type Version = ReadResult & { text: string };
type Read = (text: string) => Promise<Version | undefined>;

/** The first guess that reads as the old text does, but for the one field. */
async function withField(old: Version, key: string, value: string | boolean, read: Read): Promise<Version | undefined> {
  const has = ({ metadata }: Version): boolean => String(metadata[key]).trim() === String(value);
  // A reader may take the status from another field.
  const rest = ({ metadata, content }: Version): unknown => [content, { ...metadata, [key]: null, status: null }];
  if (has(old)) return old;
  const neighbours = key in old.metadata ? [] : Object.keys(old.metadata).reverse();
  const added = neighbours.flatMap((neighbour) => insertions(old.text, key, value, neighbour));
  for (const text of new Set([...replacements(old.text, key, value), ...added])) {
    const guess = await read(text);
    if (guess && has(guess) && isDeepStrictEqual(rest(guess), rest(old))) return guess;
  }
  return undefined;
}

/** Turns a draft into a post dated now, changing nothing else in the file. Gives that date; a page gets none. */
async function publishDraft(project: Project, file: string): Promise<string | undefined> {
  const { settings, report } = project;
  const refusal = (message: string, fix?: string): SiteError =>
    new SiteError(message, { file: report.shown(file), fix });
  if (!isFile(file)) throw refusal("there is no such file");
  const relativePath = toPosix(path.relative(settings.PATH, file));
  const sources = new ContentFiles(project).sources(new Set([extensionOf(file)]));
  const kind = sources.find((source) => source.path === file)?.kind ?? "article";
  const editable = new EditableFile(file);
  const read = async (text: string, into: Report = new Report(report.folder)): ReturnType<Read> => {
    const files = new ContentFiles(project, new Map([[file, editable.encode(text)]]));
    const [source] = await readSources({ ...project, report: into }, files, {
      only: [{ kind, path: file, relativePath }],
    });
    return source?.result ? { ...source.result, text } : undefined;
  };
  const rules = new MetadataRules(settings, calendarOf(settings), new Groups(settings), followsPelican(project));
  // Without the date, as a bad one is about to be replaced.
  const statusOf = ({ metadata: { date: _, ...metadata }, content }: Version): unknown =>
    rules.of({ relativePath, result: { metadata, content } }, { placeOf: () => ({ file }), warn() {} }).status ??
    "published";

  const draft = await read(editable.text, report);
  report.stopIfFailed();
  if (!draft) throw refusal("no active reader takes this file");
  if (statusOf(draft) !== "draft") throw refusal(`this is no draft, but ${statusOf(draft)}, and is left as it is`);
  const date = kind === "article" ? headerDate(settings) : undefined;
  let post = date ? await withField(draft, "date", date, read) : draft;
  for (const [key, value] of Object.entries(draft.metadata))
    if (post && ["field", "unclear"].includes(findDraftMark({ [key]: value }, "")?.kind ?? ""))
      post = await withField(post, key, !/draft|private|unpublished/.test(key), read);
  if (post && statusOf(post) !== "published") post = await withField(post, "status", "published", read);
  if (!post || statusOf(post) !== "published" || findDraftMark(post.metadata, post.content))
    throw refusal("its header cannot be changed safely, so it is left as it is", "Set its status and date by hand.");
  writeWhole({ file, data: editable.encode(post.text) });
  return date;
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "publish <file>",
    description: "Turn a draft into a post dated now",
    async run([file = ""]) {
      const date = await publishDraft(await openSite(host.siteOptions()), path.resolve(file));
      host.say(`${file} is published${date ? `, dated ${date}` : ""}.`);
    },
  });
}
