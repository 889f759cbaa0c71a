import { TextError, toFault } from "@site/text";

export interface TemplateSource {
  text: string;
  /** Shown in errors, and the key for compiled templates. */
  file: string;
  autoescape: boolean;
  /** Part of a package, which is written for the default delimiters and `undefined`, whatever a site sets. */
  isPackaged?: boolean;
}

/** A fault in the text of a template, raised where the file is not known. */
export class TemplateSyntaxError extends TextError {
  constructor(message: string, lineno: number, fix?: string) {
    super(message, { line: lineno + 1, fix });
  }
}

/** An undefined value was used where a value is needed. */
export class UndefinedError extends TextError {}

export class LocatedError extends TextError {}

export function fail(message: string, fix?: string): never {
  throw new TextError(message, { fix });
}

/** Gives an error its place in a template. The innermost template is the first to ask, and keeps the blame. */
export function locate(error: unknown, source: TemplateSource, lineno: number): TextError {
  if (error instanceof LocatedError) return error;
  const overflowed = error instanceof RangeError && error.message.includes("call stack");
  const { message, ...details } = overflowed
    ? { message: "An expression or a value is nested too deeply, or contains itself" }
    : toFault(error);
  const excerpt = source.text.split(/\r\n?|\n/)[lineno];
  return new LocatedError(message, { ...details, file: source.file, line: lineno + 1, excerpt, cause: error });
}
