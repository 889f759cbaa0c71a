import { type ReadContext, SiteError } from "@site/core";
import { type Language, languageOf } from "./languages.ts";
import type { Position } from "./nodes.ts";
import type { DocutilsSettings } from "./settings.ts";

/** The source being read: its settings, and where its problems go. */
export class Document {
  readonly options: DocutilsSettings;
  readonly language: Language;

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

  error(message: string, at: Position | undefined, fix: string): SiteError {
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
