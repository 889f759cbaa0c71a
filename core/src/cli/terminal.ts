import { type Fault, toFault } from "@site/text";
import pc from "picocolors";
import type { Listener } from "../contracts/build.ts";
import { BuildError, describeFault } from "../faults/errors.ts";

const PROGRESS_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 100;

export type Colours = ReturnType<typeof pc.createColors>;

export interface Verbosity {
  quiet?: boolean;
  verbose?: boolean;
  debug?: boolean;
}

function coloursFor(stream: NodeJS.WriteStream): Colours {
  return pc.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Sources can hold escape codes, which must not reach a terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

/** Everything that the commands say. Results go to standard output, and the rest to standard error. */
export class Terminal {
  readonly colours: Colours = coloursFor(process.stdout);
  readonly #errorColours = coloursFor(process.stderr);
  #nextProgress = performance.now() + PROGRESS_AFTER_MS;
  #showsProgress = false;

  readonly listener: Listener = {
    onWarning: (warning) => this.#note(`${this.#errorColours.yellow("warning")} ${printable(describeFault(warning))}`),
    onInfo: (message) => this.#note(printable(message)),
    onDetail: (message) => {
      if (this.verbosity.verbose || this.verbosity.debug) this.#note(this.#errorColours.dim(printable(message)));
    },
    onProgress: process.stderr.isTTY
      ? (stage, done, total) => this.#progress(`${stage} ${done} of ${total}`)
      : undefined,
  };

  constructor(readonly verbosity: Verbosity = {}) {}

  /** What was asked for, which `--quiet` does not hide. */
  print(text: string): void {
    this.#clearProgress();
    process.stdout.write(`${text}\n`);
  }

  say(text: string): void {
    if (!this.verbosity.quiet) this.print(text);
  }

  /** Lists the faults of anything thrown. */
  printFaults(error: unknown): Fault[] {
    const faults = error instanceof BuildError ? error.faults : [toFault(error)];
    this.#clearProgress();
    for (const fault of faults) {
      process.stderr.write(`${this.#errorColours.red("error")} ${printable(describeFault(fault))}\n`);
      if (this.verbosity.debug && fault.stack) process.stderr.write(`${this.#errorColours.dim(fault.stack)}\n`);
    }
    return faults;
  }

  printFailure(text: string): void {
    process.stderr.write(`${this.#errorColours.red(text)}\n`);
  }

  #note(text: string): void {
    if (this.verbosity.quiet) return;
    this.#clearProgress();
    process.stderr.write(`${text}\n`);
  }

  #progress(text: string): void {
    if (this.verbosity.quiet || performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_EVERY_MS;
    this.#showsProgress = true;
    process.stderr.write(`\r${text}\x1b[K`);
  }

  #clearProgress(): void {
    if (this.#showsProgress) process.stderr.write("\r\x1b[K");
    this.#showsProgress = false;
  }
}
