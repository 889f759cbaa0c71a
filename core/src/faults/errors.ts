import { type Fault, isTextError, TextError } from "@site/text";

/** An error that the user can mend. It is shown with its place and fix, and no stack trace. */
export class SiteError extends TextError {
  override readonly name: string = "SiteError";

  /** The errors of the engines count too, and so do those of another copy of the core. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this, and must keep the usual test
    return this === SiteError ? isTextError(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  }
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
