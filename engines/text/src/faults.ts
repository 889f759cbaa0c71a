/** Where a problem is, and what to do about it. */
export interface Place {
  file?: string;
  /** 1-based. */
  line?: number;
  /** The text of that line. */
  excerpt?: string;
  fix?: string;
}

/** A warning or an error, as plain data. */
export interface Fault extends Place {
  message: string;
  /** The package and hook that it came from. */
  origin?: string;
  /** Shown with `--debug`, for errors that nobody foresaw. */
  stack?: string;
  /** Stops the work even where a faulty text is otherwise passed over. */
  isFatal?: boolean;
}

// Registered, so that an error from another copy of this module is still understood.
const BRAND = Symbol.for("site.error");

/** An error that whoever wrote the text can mend. It carries its place and a fix. */
export class TextError extends Error {
  override readonly name: string = "TextError";
  readonly fault: Fault;

  constructor(message: string, details: Omit<Fault, "message"> & { cause?: unknown } = {}) {
    const { cause, ...place } = details;
    super(message, { cause });
    this.fault = { ...place, message };
    Object.defineProperty(this, BRAND, { value: true });
  }
}

export function isTextError(error: unknown): error is TextError {
  return error instanceof Error && BRAND in error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Describes anything thrown. `known` fills in what the error does not say itself. */
export function toFault(error: unknown, known: Omit<Fault, "message"> = {}): Fault {
  if (!isTextError(error)) {
    return { ...known, message: messageOf(error), stack: error instanceof Error ? error.stack : undefined };
  }
  const told = Object.entries(error.fault).filter(([, value]) => value !== undefined);
  return { ...known, ...Object.fromEntries(told), message: error.fault.message };
}
