import path from "node:path";
import { SiteError, splitHeader } from "@site/core";
import { BadMail, quoted } from "./bad-mail.ts";
import { type Config, type MailType, segmentsOf } from "./config.ts";
import type { Mail } from "./mail/mail.ts";
import { checkedName, imageName, numbered, stemOf } from "./names.ts";
import { type FilenameFunction, POST_FORMATS } from "./settings.ts";
import type { ContentFolder } from "./store/content-folder.ts";
import type { ImportRecord } from "./store/record.ts";
import type { Files } from "./store/store.ts";

export interface Placed {
  /** The post, within the content folder. */
  file: string;
  /** The post and its images. Some may be there already, with the same bytes. */
  files: Files;
}

type Fields = Map<string, string>;

export class NameTaken extends BadMail {}

/** The fault of the settings, not of the mail, which is therefore tried again at each build. */
export class FilenameFailure extends SiteError {}

const { join, parse } = path.posix;

/** Chooses the files for a mail. It writes nothing. */
export class Placement {
  readonly #config: Config;
  readonly #content: ContentFolder;
  readonly #record: ImportRecord;

  constructor(config: Config, content: ContentFolder, record: ImportRecord) {
    this.#config = config;
    this.#content = content;
    this.#record = record;
  }

  async place(mail: Mail, type: MailType): Promise<Placed> {
    const fields: Fields = new Map([["category", this.#config.settings.DEFAULT_CATEGORY], ...givenFields(mail)]);
    const folder = this.#folder(type, fields);
    const { files, text } = this.#placeImages(mail, folder);
    const bytes = Buffer.from(text);
    const given =
      typeof type.FILENAME === "function" ? await this.#call(type.FILENAME, folder, mail) : mail.fields.get("filename");

    let file: string;
    if (type.FILENAME === "number") file = this.#nextNumber(folder, bytes);
    else if (given) file = this.#named(folder, given, bytes);
    else file = this.#afterTitle(folder, fields.get("slug") || fields.get("title") || mail.subject, bytes);
    return { file, files: files.set(file, bytes) };
  }

  #folder(type: MailType, fields: Fields): string {
    const fill = (placeholder: string, key: string): string => {
      const value = fields.get(key.toLowerCase());
      if (value) return checkedName(value, key);
      throw new BadMail(`It has no "${key}" to put for ${placeholder} in ${type.PATH}.`, {
        fix: `Add the line "${key}: …" to its import block.`,
      });
    };
    const segments = segmentsOf(type.PATH).map((segment) =>
      segment.includes("{") ? checkedName(segment.replace(/\{([^{}]+)\}/g, fill), "folder") : segment,
    );
    this.#content.checkFolder(segments);
    return segments.join("/");
  }

  /** Phones give every picture the same name, so one that is taken gets a number, and the links follow. */
  #placeImages({ images, content }: Mail, folder: string): { files: Files; text: string } {
    const files: Files = new Map();
    const renamed = new Map<string, string>();
    const used = new Set<string>();
    for (const { name, bytes } of images) {
      const { name: stem, ext } = parse(name);
      const saved = numbered(imageName(stem, ext), (candidate) => {
        const file = join(folder, candidate);
        return !used.has(candidate.toLowerCase()) && (this.#content.isFree(file) || this.#content.holds(file, bytes));
      });
      used.add(saved.toLowerCase());
      files.set(join(folder, saved), bytes);
      if (saved !== name) renamed.set(encodeURI(name), encodeURI(saved)).set(name, saved);
    }
    return { files, text: relink(content, renamed) };
  }

  async #call(filename: FilenameFunction, folder: string, mail: Mail): Promise<string> {
    const metadata = Object.fromEntries(mail.fields);
    try {
      const name = await filename(path.join(this.#content.path, folder), metadata, mail.content, this.#config.settings);
      if (typeof name === "string" && name !== "") return name;
      throw new Error(`it returned ${JSON.stringify(name)}, not a name`);
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      throw new FilenameFailure(`The FILENAME function of its type failed: ${message}`, {
        cause,
        fix: 'Set FILENAME to "number", or to a JavaScript function that returns a name.',
      });
    }
  }

  #named(folder: string, given: string, bytes: Uint8Array): string {
    const { FILE_FORMAT } = this.#config;
    const name = checkedName(given, "filename");
    const extension = /\.([a-z]\w*)$/i.exec(name)?.[1]?.toLowerCase();
    if (extension && extension !== FILE_FORMAT && !POST_FORMATS.includes(extension)) {
      throw new BadMail(`Its filename ${quoted(name)} is not that of a post.`, { fix: `End it in .${FILE_FORMAT}.` });
    }
    const file = join(folder, extension ? name : checkedName(`${name}.${FILE_FORMAT}`, "filename"));
    if (this.#content.isFree(file) || this.#isUnrecordedCopy(file, bytes)) return file;
    throw new NameTaken(`The file ${quoted(file)} exists already.`, { fix: "Send it under another filename." });
  }

  #afterTitle(folder: string, title: string, bytes: Uint8Array): string {
    const name = numbered(`${stemOf(title) || "post"}.${this.#config.FILE_FORMAT}`, (candidate) => {
      const file = join(folder, candidate);
      return this.#isUnused(file) || this.#isUnrecordedCopy(file, bytes);
    });
    return join(folder, name);
  }

  #nextNumber(folder: string, bytes: Uint8Array): string {
    const names = this.#content.list(folder).filter((name) => /^\d{1,15}\./.test(name));
    const copy = names.map((name) => join(folder, name)).find((file) => this.#isUnrecordedCopy(file, bytes));
    if (copy) return copy;
    const highest = names.reduce((highest, name) => Math.max(highest, Number.parseInt(name, 10)), 0);
    for (let number = highest + 1; ; number++) {
      const file = join(folder, `${number}.${this.#config.FILE_FORMAT}`);
      if (this.#isUnused(file)) return file;
    }
  }

  /** The name of a deleted file is not given out again, as links and replies may still point to it. */
  #isUnused(file: string): boolean {
    return !this.#record.hasFile(file) && this.#content.isFree(file);
  }

  /** True when the post was committed and the record was not. */
  #isUnrecordedCopy(file: string, bytes: Uint8Array): boolean {
    return !this.#record.hasFile(file) && !this.#content.isPlanned(file) && this.#content.holds(file, bytes);
  }
}

/** The fields of the post's own header, then those of the import block, which win. */
function givenFields({ fields, content }: Mail): [string, string][] {
  let header: Record<string, unknown> = {};
  try {
    header = splitHeader(content).metadata;
  } catch {
    // Whether the header must be readable is for the trial of the post to say.
  }
  return [...Object.entries(header), ...fields].flatMap(([key, value]) =>
    (typeof value === "string" && value !== "") || typeof value === "number" ? [[key, String(value)]] : [],
  );
}

function relink(text: string, renamed: Map<string, string>): string {
  if (renamed.size === 0) return text;
  const names = [...renamed.keys()].map((name) => name.replace(/[^\w]/g, "\\$&")).join("|");
  const link = new RegExp(`(\\{(?:attach|static)\\}(?:\\./)?)(${names})(?!\\.?[\\w-])`, "g");
  return text.replace(link, (_, marker: string, name: string) => `${marker}${renamed.get(name)}`);
}
