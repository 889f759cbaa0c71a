import path from "node:path";
import type { Calendar, TimeZone } from "@site/dates";
import { DateTime } from "@site/dates";
import { withoutExtension } from "@site/files";
import { nameOf, toNames } from "@site/markdown";
import { type Place, pythonRegex } from "@site/text";
import type { Metadata } from "../contracts/content.ts";
import type { Settings } from "../contracts/settings.ts";
import { deepCopy, isRecord, mapKeys } from "../data/records.ts";
import { SiteError } from "../faults/errors.ts";
import type { ReadSource } from "../read/read-sources.ts";
import { holdBack, inPelicanTerms } from "./conventions.ts";
import { GroupName, type Groups } from "./groups.ts";

/** An empty value for one of these counts as none. */
const NEVER_EMPTY = new Set([
  "title",
  "date",
  "modified",
  "slug",
  "status",
  "category",
  "tags",
  "author",
  "authors",
  "lang",
  "template",
  "timezone",
]);
const TEXTS = new Set(["title", "slug", "lang", "template", "status", "summary"]);
const STATUSES = ["published", "draft", "hidden", "skip"];

/** Where a source sets a field, and a way to warn of it. */
export interface FieldReporter {
  placeOf(key?: string): Place;
  warn(message: string, place: Place): void;
}

const lowerCaseKeys = (values: Metadata): Metadata => mapKeys(values, (key) => key.toLowerCase());

const isGroup = (value: unknown): value is GroupName => value instanceof GroupName;
const lacksDate = (value: unknown): boolean => value !== undefined && !(value instanceof DateTime);
const lacksGroup = (value: unknown): boolean => value !== undefined && !isGroup(value);
const lacksGroups = (value: unknown): boolean => value !== undefined && !(Array.isArray(value) && value.every(isGroup));
const hasName = (value: unknown): boolean => isGroup(value) || nameOf(value) !== undefined;
const lacksName = (given: unknown): boolean =>
  typeof given === "object" && !(Array.isArray(given) ? given.every(hasName) : hasName(given));

function dropNameless(key: string, fields: Metadata, reporter: FieldReporter): void {
  reporter.warn(`the ${key} field has no name in it, so it is left out`, {
    ...reporter.placeOf(key),
    fix: "Add `name:` to it.",
  });
  delete fields[key];
}

function isEmpty(value: unknown): boolean {
  return (
    value === null ||
    value === undefined ||
    (typeof value === "string" ? value.trim() === "" : Array.isArray(value) && value.length === 0)
  );
}

/** Gathers a source's fields from the settings, its path and its header, and gives them their types. */
export class MetadataRules {
  readonly #defaults: Metadata;
  readonly #hasExtra: boolean;
  readonly #fromName: RegExp | undefined;
  readonly #fromPath: RegExp | undefined;

  constructor(
    readonly settings: Settings,
    readonly calendar: Calendar,
    readonly groups: Groups,
    readonly followsPelican: boolean = false,
  ) {
    const anchored = (pattern: string): RegExp | undefined => (pattern ? pythonRegex(pattern, "y") : undefined);
    this.#fromName = anchored(settings.FILENAME_METADATA);
    this.#fromPath = anchored(settings.PATH_METADATA);
    this.#hasExtra = Object.keys(settings.EXTRA_PATH_METADATA).length > 0;
    this.#defaults = {};
    lay(this.#defaults, lowerCaseKeys(settings.DEFAULT_METADATA));
    // A category in DEFAULT_METADATA gives way to DEFAULT_CATEGORY, as in Pelican.
    const date: unknown = settings.DEFAULT_DATE === "fs" ? null : settings.DEFAULT_DATE || null;
    lay(this.#defaults, { category: settings.DEFAULT_CATEGORY, date });
    // A date among the settings has neither the site's zone nor its locale yet.
    if (this.#defaults.date instanceof DateTime) this.#defaults.date = calendar.read(this.#defaults.date)?.date;
  }

  /** The fields that a file has by its path alone, laid over `fields`. */
  ofPath(relativePath: string, fields: Metadata = {}): Metadata {
    if (this.#hasExtra) layExtra(fields, this.settings.EXTRA_PATH_METADATA, relativePath);
    const slash = relativePath.lastIndexOf("/");
    const folder = slash > 0 ? path.posix.basename(relativePath.slice(0, slash)) : "";
    const isJekylls = !this.followsPelican && (folder === "_posts" || folder === "_drafts");
    if (this.settings.USE_FOLDER_AS_CATEGORY && folder.trim() && !isJekylls) fields.category = folder;
    if (this.#fromPath) layCaptures(fields, this.#fromPath, relativePath);
    if (this.#fromName) layCaptures(fields, this.#fromName, withoutExtension(relativePath.slice(slash + 1)));
    return fields;
  }

  /** A source's fields as they are written. The header wins over the path, and that over the defaults. */
  gather(relativePath: string, header: Metadata, modifiedAt?: number): Metadata {
    const fields: Metadata = {};
    lay(fields, this.#defaults);
    if (modifiedAt !== undefined) fields.date = fields.modified = this.calendar.fromFileTime(modifiedAt);
    this.ofPath(relativePath, fields);
    lay(fields, header);
    return fields;
  }

  /** Throws a `SiteError` for a value that makes no sense. */
  of(
    { relativePath, result, modifiedAt }: Pick<ReadSource, "relativePath" | "result" | "modifiedAt">,
    reporter: FieldReporter,
  ): Metadata {
    const header = inPelicanTerms(result?.metadata ?? {}, this, reporter);
    const fields = this.gather(relativePath, header, modifiedAt);
    for (const key in fields) {
      if (!TEXTS.has(key)) continue;
      if (isRecord(fields[key])) throw new SiteError(`the ${key} must be text`, reporter.placeOf(key));
      fields[key] = String(fields[key] ?? "").trim();
    }
    // Without a title there is no slug, unless one is given, as for a home page without a heading.
    // Pelican keeps such a source even then, and a theme may show its text.
    if ("title" in header && (fields.slug || fields.save_as || this.followsPelican)) fields.title ??= "";
    if (fields.status) fields.status = this.#statusOf(fields, reporter);
    holdBack(fields, { relativePath, header, content: result?.content ?? "" }, this.followsPelican, reporter);
    if (this.followsPelican) {
      // To Pelican, an empty date is a bad one, and an empty language is not the site's.
      for (const key of ["date", "modified", "lang"]) if (header[key] === "") fields[key] = "";
      // It makes a category of an empty name too, and themes count on each article having one.
      fields.category ??= "";
    } else if (header.categories || Array.isArray(header.category)) {
      const names = toNames([header.category, toNames(header.categories)]);
      fields.category = names[0] ?? fields.category;
      fields.categories = names.map((name) => this.groups.named("category", name));
    }
    this.giveTypes(fields, reporter);
    return fields;
  }

  /** Turns text into dates, tags, authors and a category, and leaves what is typed already. */
  giveTypes(fields: Metadata, reporter: FieldReporter): void {
    if (fields.status !== undefined) fields.status = this.#statusOf(fields, reporter);
    if (lacksDate(fields.date)) fields.date = this.#dateOf("date", fields, reporter);
    if (lacksDate(fields.modified)) fields.modified = this.#dateOf("modified", fields, reporter);
    if (lacksName(fields.author)) dropNameless("author", fields, reporter);
    if (lacksName(fields.authors)) dropNameless("authors", fields, reporter);
    if (lacksName(fields.category)) dropNameless("category", fields, reporter);
    if (lacksName(fields.tags)) dropNameless("tags", fields, reporter);
    if (Array.isArray(fields.author)) {
      fields.authors ??= fields.author;
      fields.author = fields.author[0];
    }
    if (lacksGroup(fields.category)) fields.category = this.#groupOf("category", fields.category);
    if (lacksGroup(fields.author)) fields.author = this.#groupOf("author", fields.author);
    if (lacksGroups(fields.authors)) fields.authors = this.#groupsOf("author", fields.authors);
    if (lacksGroups(fields.tags)) fields.tags = this.#groupsOf("tag", fields.tags);
  }

  #groupOf(kind: GroupName["kind"], name: unknown): GroupName {
    return this.groups.named(kind, nameOf(Array.isArray(name) ? name.flat()[0] : name) ?? "");
  }

  #groupsOf(kind: GroupName["kind"], names: unknown): GroupName[] {
    return toNames(names).map((name) => this.groups.named(kind, name));
  }

  #zoneOf(fields: Metadata, reporter: FieldReporter): TimeZone {
    try {
      return this.calendar.zone(fields.timezone === undefined ? undefined : String(fields.timezone));
    } catch {
      throw new SiteError(`"${fields.timezone}" is no time zone`, {
        ...reporter.placeOf("timezone"),
        fix: "Use a name such as Europe/Paris.",
      });
    }
  }

  #dateOf(key: string, fields: Metadata, reporter: FieldReporter): DateTime | undefined {
    const value = fields[key];
    const read = this.calendar.read(value, this.#zoneOf(fields, reporter));
    if (!read) {
      const place = { ...reporter.placeOf(key), fix: "Write it as 2024-12-31, or 2024-12-31 18:30." };
      if (fields.status !== "draft" || this.followsPelican) throw new SiteError(`"${value}" is not a date`, place);
      reporter.warn(`"${value}" is not a date, so the draft has none`, place);
      return undefined;
    }
    if (read.ambiguous) {
      reporter.warn(`the date "${value}" can be read in several ways, and is taken as ${read.date.strftime("%F")}`, {
        ...reporter.placeOf(key),
        fix: 'Write it as YYYY-MM-DD, or set DATE_ORDER to "DMY", "MDY" or "YMD".',
      });
    }
    if (read.ignoredZone) {
      reporter.warn(`the zone ${read.ignoredZone} is ignored, and the time is taken as one in ${read.date.tzinfo}`, {
        ...reporter.placeOf(key),
        fix: "Such a name can mean several zones. Write the offset, as in 2024-12-31 18:30 -05:00.",
      });
    }
    return read.date;
  }

  #statusOf({ status: written }: Metadata, reporter: FieldReporter): string {
    const status = String(written)
      .toLowerCase()
      .replace(this.followsPelican ? "" : /^["']|["']$/g, "");
    if (STATUSES.includes(status)) return status;
    throw new SiteError(`"${written}" is not a status`, {
      ...reporter.placeOf("status"),
      fix: `Use one of ${STATUSES.join(", ")}.`,
    });
  }
}

/** Copies, as plugins change fields, and the defaults are used again. */
function lay(fields: Metadata, over: Metadata): void {
  for (const key in over) {
    const value = over[key];
    if (key !== "__proto__" && !(isEmpty(value) && NEVER_EMPTY.has(key))) fields[key] = deepCopy(value);
  }
}

/** From the outermost folder to the file itself, so that the most specific wins. */
function layExtra(fields: Metadata, extra: Settings["EXTRA_PATH_METADATA"], relativePath: string): void {
  for (let end = relativePath.indexOf("/"); ; end = relativePath.indexOf("/", end + 1)) {
    const key = end < 0 ? relativePath : relativePath.slice(0, end);
    const given = Object.hasOwn(extra, key) ? lowerCaseKeys(extra[key] as Metadata) : undefined;
    // A folder's path says where the folder goes, and not all its files at once.
    if (end >= 0 && typeof given?.path === "string")
      given.path = path.posix.join(given.path, relativePath.slice(end + 1));
    if (given) lay(fields, given);
    if (end < 0) break;
  }
}

function layCaptures(fields: Metadata, regex: RegExp, text: string): void {
  regex.lastIndex = 0;
  const found = regex.exec(text)?.groups;
  for (const name in found) if (found[name] !== undefined) lay(fields, { [name.toLowerCase()]: found[name] });
}
