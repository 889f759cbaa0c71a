import path from "node:path";
import { isFile, toPosix } from "@site/files";
import { memoised } from "@site/text";
import type { Metadata, StaticFile } from "../contracts/content.ts";
import type { ContentFiles } from "../read/content-files.ts";
import type { ContentItem } from "./content.ts";
import type { MetadataRules } from "./metadata.ts";
import { fillPattern } from "./patterns.ts";

interface PlacedFile extends StaticFile {
  /** True once the settings or a post have said where it goes. */
  isFixed: boolean;
}

/** The files that are copied as they are, by their path in the content folder. */
export class StaticFiles {
  readonly #files = new Map<string, PlacedFile>();
  /** Those that another site has. They are not copied. */
  readonly #borrowed = new Map<string, StaticFile>();
  readonly #attachedAt = new Set<string>();
  readonly #isFile = memoised((relativePath) => isFile(this.contentFiles.absolute(relativePath)));

  constructor(
    readonly contentFiles: ContentFiles,
    readonly rules: MetadataRules,
  ) {}

  all(): StaticFile[] {
    return [...new Map([...this.#borrowed, ...this.#files]).values()];
  }

  paths(): string[] {
    return [...this.#files.keys()];
  }

  get(relativePath: string): StaticFile | undefined {
    return this.#files.get(relativePath) ?? this.#borrowed.get(relativePath);
  }

  borrow({ source_path, url }: Pick<StaticFile, "source_path" | "url">): void {
    this.#borrowed.set(toPosix(path.relative(this.rules.settings.PATH, source_path)), {
      source_path,
      url,
      save_as: "",
    });
  }

  isBorrowed(relativePath: string): boolean {
    return this.#borrowed.has(relativePath);
  }

  add(relativePath: string): void {
    if (this.#files.has(relativePath)) return;
    const fields: Metadata = { path: relativePath, ...this.rules.ofPath(relativePath) };
    const lookUp = (name: string): unknown =>
      name === "date" ? this.rules.calendar.read(fields.date)?.date : fields[name];
    const route = (field: "url" | "save_as", setting: "STATIC_URL" | "STATIC_SAVE_AS"): string =>
      field in fields ? String(fields[field] || "") : fillPattern(this.rules.settings[setting], setting, lookUp);
    this.#files.set(relativePath, {
      source_path: this.contentFiles.absolute(relativePath),
      // Left as they are, these would end the path or start an escape.
      url: "url" in fields ? route("url", "STATIC_URL") : escapeDelimiters(route("url", "STATIC_URL")),
      save_as: route("save_as", "STATIC_SAVE_AS"),
      isFixed: "url" in fields || "save_as" in fields,
    });
  }

  /** Adds a file that a post links to, if it may be published. True if the site then has it. */
  addLinked(relativePath: string, isMarked: boolean): boolean {
    const isNew = !this.#files.has(relativePath) && (isMarked || this.#isFile(relativePath));
    if (isNew && this.contentFiles.mayPublish(relativePath, isMarked))
      for (const file of this.contentFiles.staticFiles([relativePath])) this.add(file);
    return this.#files.has(relativePath);
  }

  /** Moves a file beside the post that attaches it. The first post to ask has it. */
  attach(relativePath: string, content: ContentItem): void {
    const file = this.#files.get(relativePath);
    if (!file || file.isFixed || !content.save_as) return;
    const fromPost = path.posix.relative(`/${path.posix.dirname(content.relative_source_path)}`, `/${relativePath}`);
    const saveAs = path.posix.join(
      path.posix.dirname(content.save_as),
      fromPost.startsWith("../") ? path.posix.basename(fromPost) : fromPost,
    );
    // Two posts in one folder may each attach a photo.jpg of their own. The second then stays where it is.
    if (this.#attachedAt.has(saveAs)) return;
    this.#attachedAt.add(saveAs);
    this.#files.set(relativePath, { ...file, url: escapeDelimiters(saveAs), save_as: saveAs, isFixed: true });
  }
}

function escapeDelimiters(file: string): string {
  return file.replace(/[#?%]/g, encodeURIComponent);
}
