import { type ReadContext, SiteError } from "@site/core";
import { type Language, languageOf } from "./languages.ts";
import type { Position } from "./nodes.ts";
import type { DocutilsSettings } from "./settings.ts";

/** The source being read: its settings, and where its problems go. */
export class Document {
  readonly options: DocutilsSettings;
  readonly language: Language;
  /** True once a block was not read. It may hold the targets that links lack, if a Python plugin reads it. */
  hasUnreadBlock = false;

  constructor(
    readonly path: string,
    readonly context: ReadContext,
  ) {
    this.options = context.settings.DOCUTILS_SETTINGS;
    this.language = languageOf(this.options.language_code ?? context.settings.DEFAULT_LANG);
  }

  warn(message: string, at: Position | undefined, fix?: string): void {
    this.context.warn(message, { file: at?.file ?? this.path, line: at?.line, fix });
  }

  /** Whether a fault that stops docutils leaves the post out, as it does in Pelican. */
  get isStrict(): boolean {
    return this.context.settings.MARKDOWN_DIALECT === "pelican" && this.options.halt_level <= 2;
  }

  /** For a fault that surely stops docutils. What a Python plugin could make right, such as an unknown role, is none. */
  refuse(message: string, at: Position | undefined, fix: string): void {
    if (this.isStrict && !this.hasUnreadBlock) throw this.error(message, at, fix);
    this.warn(message, at, fix);
  }

  error(message: string, at: Position | undefined, fix?: string): SiteError {
    return new SiteError(message, { file: at?.file ?? this.path, line: at?.line, fix });
  }
}

/** Markup that cannot be read. It becomes a warning, and the page shows its source. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

/** Markup that docutils cannot read either. */
export class Invalid extends Malformed {}
