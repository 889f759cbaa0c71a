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
}

// Registered, so that a plugin that resolves another copy of the core is still understood.
const BRAND = Symbol.for("site.error");

/** An error that the user can mend. It is shown with its place and fix, and no stack trace. */
export class SiteError extends Error {
  override readonly name: string = "SiteError";
  readonly fault: Fault;

  constructor(message: string, details: Omit<Fault, "message"> & { cause?: unknown } = {}) {
    const { cause, ...place } = details;
    super(message, { cause });
    this.fault = { ...place, message };
    Object.defineProperty(this, BRAND, { value: true });
  }
}

export function isSiteError(error: unknown): error is SiteError {
  return error instanceof Error && BRAND in error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Describes anything thrown. `known` fills in what the error does not say itself. */
export function toFault(error: unknown, known: Omit<Fault, "message"> = {}): Fault {
  if (!isSiteError(error)) {
    return { ...known, message: messageOf(error), stack: error instanceof Error ? error.stack : undefined };
  }
  const told = Object.entries(error.fault).filter(([, value]) => value !== undefined);
  return { ...known, ...Object.fromEntries(told), message: error.fault.message };
}

/** One fault as text: place, message, the line itself and the fix. */
export function describeFault(fault: Fault): string {
  const place = fault.file && `${fault.file}${fault.line ? `:${fault.line}` : ""}`;
  const lines = [[place, fault.origin, fault.message].filter(Boolean).join(": ")];
  if (fault.excerpt) lines.push(`  ${fault.line ?? ""} | ${fault.excerpt.trim().slice(0, 200)}`);
  if (fault.fix) lines.push(`  Fix: ${fault.fix}`);
  return lines.join("\n");
}

/** A build failed. It holds every fault that was found. */
export class BuildError extends Error {
  override readonly name: string = "BuildError";

  constructor(
    readonly faults: Fault[],
    readonly warnings: Fault[] = [],
    /** True if the fault came after the output folder had been changed. */
    readonly outputWritten: boolean = false,
  ) {
    super(faults.map(describeFault).join("\n"));
  }
}
