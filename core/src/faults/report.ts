import path from "node:path";
import { type Fault, foldWarnings, type Place, toFault } from "@site/text";
import type { Listener } from "../contracts/build.ts";
import { BuildError, describeFault } from "./errors.ts";

const SETS_A_SECRET = /(?:secret|password|token)\w*["']?\s*[=:]/i;

/** Collects the warnings, faults and timings of one build. */
export class Report {
  readonly warnings: Fault[] = [];
  readonly faults: Fault[] = [];
  /** Milliseconds. A package's time is also part of a stage's. */
  readonly timings: Record<"stages" | "packages", Record<string, number>> = { stages: {}, packages: {} };
  /** Warnings that start with one of these are dropped. */
  muted: string[] = [];
  /** True from the first change to the output folder. */
  hasTouchedOutput = false;
  /** True if a source that cannot be used is passed over, as Pelican does. */
  skipsBadSources = false;
  readonly #seen = new Set<string>();
  /** While a stage runs, where its warnings start. They are told when it ends, so that those of one cause can be folded. */
  #heldFrom: number | undefined;

  /** Files within `folder` are named relative to it. */
  constructor(
    readonly folder: string,
    readonly listener: Listener = {},
  ) {}

  warn(message: string, place: Place & { origin?: string } = {}): void {
    if (this.muted.some((start) => message.startsWith(start))) return;
    const warning = this.#add(this.warnings, { ...place, message });
    if (warning && this.#heldFrom === undefined) this.listener.onWarning?.(warning);
  }

  fail(message: string, place: Place & { origin?: string } = {}): void {
    this.#add(this.faults, { ...place, message });
  }

  /** Records something thrown. `known` fills in what it does not say itself. */
  caught(error: unknown, known: Omit<Fault, "message"> = {}): void {
    const faults = error instanceof BuildError ? error.faults : [toFault(error, known)];
    for (const fault of faults) if (!this.faults.includes(fault)) this.#add(this.faults, fault);
  }

  /** Records why a source cannot be used. What nobody foresaw is always a fault. */
  badSource({ message, ...place }: Fault): void {
    if (this.skipsBadSources && !place.stack && !place.isFatal) this.warn(`skipped: ${message}`, place);
    else this.fail(message, place);
  }

  failOnWarnings(): void {
    if (this.warnings.length > 0) this.fail("there are warnings, and --fatal makes them errors");
  }

  stopIfFailed(): void {
    if (this.faults.length > 0) throw new BuildError([...this.faults], this.warnings, this.hasTouchedOutput);
  }

  /** Runs and times a stage. Whatever it throws ends the build, with every fault so far. */
  async stage<T>(name: string, run: () => T | Promise<T>): Promise<T> {
    const start = performance.now();
    const isOutermost = this.#heldFrom === undefined;
    this.#heldFrom ??= this.warnings.length;
    try {
      return await run();
    } catch (error) {
      this.caught(error);
      throw new BuildError([...this.faults], this.warnings, this.hasTouchedOutput);
    } finally {
      this.addTime("stages", name, start);
      if (isOutermost) this.#tellHeld();
    }
  }

  addTime(kind: "stages" | "packages", name: string, since: number): void {
    this.timings[kind][name] = (this.timings[kind][name] ?? 0) + performance.now() - since;
  }

  shown(file: string): string {
    if (file.startsWith(this.folder + path.sep)) return file.slice(this.folder.length + 1);
    return file === this.folder ? "." : file;
  }

  #tellHeld(): void {
    const held = this.warnings.splice(this.#heldFrom ?? this.warnings.length);
    this.#heldFrom = undefined;
    const folded = foldWarnings(held);
    for (const warning of folded) {
      this.warnings.push(warning);
      this.listener.onWarning?.(warning);
    }
    for (const { fix, excerpt, ...warning } of folded.length < held.length ? held : [])
      this.listener.onDetail?.(describeFault(warning));
  }

  // One broken template line would otherwise be listed once for every page.
  #add(list: Fault[], fault: Fault): Fault | undefined {
    const shown = { ...fault };
    if (fault.file) shown.file = this.shown(fault.file);
    if (SETS_A_SECRET.test(fault.excerpt ?? "")) delete shown.excerpt;
    const key = [list === this.faults, shown.file, shown.line, shown.origin, shown.message].join("\n");
    if (this.#seen.has(key)) return undefined;
    this.#seen.add(key);
    list.push(shown);
    return shown;
  }
}
