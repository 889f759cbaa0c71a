import path from "node:path";
import { extensionOf, isWithin } from "@site/files";
import { escapeRegex, toFault } from "@site/text";
import type { Article, Metadata, Page } from "../contracts/content.ts";
import { deepCopy } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { findLine } from "../files/text-file.ts";
import { followsPelican, type Project, publicSettings } from "../host/project.ts";
import type { ReadSource } from "../read/read-sources.ts";
import { calendarOf } from "../settings/calendar.ts";
import { ContentItem, type Surroundings } from "./content.ts";
import { type GroupName, Groups } from "./groups.ts";
import { type FieldReporter, MetadataRules } from "./metadata.ts";
import { byDate } from "./ordering.ts";
import { createSlugger } from "./slugs.ts";

export interface Contents {
  surroundings: Surroundings;
  rules: MetadataRules;
  items: ContentItem[];
}

/** What the dev server keeps from one build to the next, as its settings stay the same. */
export interface ModelMemory {
  groups?: Groups;
  linkless: Set<string>;
  /** As they were before any plugin saw them. */
  fields: WeakMap<ReadSource, Metadata>;
}

function createItem(
  source: ReadSource,
  { surroundings, rules }: Contents,
  { report }: Pick<Project, "report">,
  memory: ModelMemory | undefined,
): ContentItem | undefined {
  if (!source.result) return undefined;
  const reporter: FieldReporter = {
    placeOf: (key) => ({
      file: source.path,
      ...(key && findLine(source.path, new RegExp(`^\\W*(?:meta .*name=.?)?${escapeRegex(key)}\\b`, "i"))),
    }),
    warn: (message, place) => report.warn(message, { ...place, origin: source.added?.owner }),
  };
  const fields = memory?.fields.get(source) ?? rules.of(source, reporter);
  memory?.fields.set(source, fields);
  const metadata = memory ? deepCopy(fields) : fields;
  if (metadata.status === "skip") return undefined;
  const needsDate = source.kind === "article" && metadata.status !== "draft";
  const lacking = metadata.title === undefined ? "title" : needsDate && !metadata.date ? "date" : undefined;
  if (!lacking) return new ContentItem(source, metadata, source.result.content, surroundings);
  if (Object.hasOwn(surroundings.settings.TEMPLATE_PAGES, source.relativePath)) return undefined;
  const example = lacking === "title" ? "a Title" : "a Date, or `Status: draft`,";
  const isHtml = extensionOf(source.path).startsWith("htm");
  reporter.warn(`skipped, as it has no ${lacking}`, {
    file: source.path,
    fix: isHtml
      ? 'To copy such a file as it is, list it in STATIC_PATHS and set READERS = { "html": None }, or add its folder to ARTICLE_EXCLUDES.'
      : `Put ${example} in its header, or add the file to IGNORE_FILES.`,
  });
  return undefined;
}

/** Only published articles have pages for their groups, so only theirs can clash. */
function separateGroups(items: ContentItem[], groups: Groups): void {
  const used = new Set<GroupName>();
  const use = (group: GroupName): unknown => used.add(group);
  const published = items.filter(({ kind, status }) => kind === "article" && status === "published");
  for (const { filedUnder, authors, tags } of byDate(published, false)) {
    filedUnder.forEach(use);
    authors.forEach(use);
    tags.forEach(use);
  }
  groups.separate([...used]);
}

const TEXTS = ["title", "content", "slug", "lang", "template"] as const;
const isText = (value: unknown): boolean => typeof value === "string";

/** A plugin may set dates, tags and the like as text, as a reader does. What is wrong is told while it can be blamed. */
function checkChanges(item: ContentItem, rules: MetadataRules, report: Report): void {
  const { metadata, tags, authors } = item;
  if (metadata.tags === undefined && tags.some(isText)) metadata.tags = tags;
  if (metadata.authors === undefined && authors.some(isText)) metadata.authors = authors;
  rules.giveTypes(metadata, {
    placeOf: () => ({ file: item.source_path }),
    warn: (message, place) => report.warn(message, place),
  });
  const broken = TEXTS.find((key) => !isText(item[key]));
  if (broken) throw new SiteError(`the tap set content.${broken} to ${typeof item[broken]}, and it must be text`);
  if (item.kind === "article" && !item.date) throw new SiteError("the tap left an article without a date");
}

/** Makes the articles and pages, each on its own, and lets plugins see them. Faults go to the report. */
export async function createContents(
  project: Pick<Project, "settings" | "source" | "packages" | "registry" | "report">,
  sources: ReadSource[],
  memory?: ModelMemory,
): Promise<Contents> {
  const { settings, report, registry } = project;
  const [calendar, groups] = [calendarOf(settings), memory?.groups ?? new Groups(settings)];
  if (memory) memory.groups = groups;
  const contents: Contents = {
    surroundings: {
      settings,
      visibleSettings: publicSettings(project),
      followsPelican: followsPelican(project),
      calendar,
      groups,
      slugify: createSlugger(settings),
      linkless: memory?.linkless,
      relativeRoot: undefined,
    },
    rules: new MetadataRules(settings, calendar, groups, followsPelican(project)),
    items: [],
  };
  const created: ContentItem[] = [];
  for (const source of sources) {
    try {
      const item = createItem(source, contents, project, memory);
      if (item) created.push(item);
    } catch (error) {
      report.badSource(toFault(error, { file: source.path, origin: source.added?.owner }));
    }
  }

  separateGroups(created, groups);
  const hook = registry.hooks.content_object_init;
  registry.afterTap.content_object_init = (item) => checkChanges(item as ContentItem, contents.rules, report);
  for (const item of created) {
    try {
      if (hook.isUsed()) await hook.promise(item as Article | Page);
      // A pattern that cannot be filled is this source's fault, and is best told now.
      void (item.url + item.save_as);
      if (report.skipsBadSources && !isWithin(settings.OUTPUT_PATH, path.resolve(settings.OUTPUT_PATH, item.save_as))) {
        const fix = "Use a relative path without `..` or a leading slash.";
        report.badSource({ message: `${item.save_as} is outside the output folder`, file: item.source_path, fix });
      } else if (item.metadata.status !== "skip") contents.items.push(item);
    } catch (error) {
      report.caught(error, { file: item.source_path });
    }
  }
  if (hook.isUsed()) separateGroups(contents.items, groups);
  return contents;
}
