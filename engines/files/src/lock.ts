import { readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { statIfThere } from "./paths.ts";

const HEARTBEAT_MS = 2000;
/** A process id can be reused or be another machine's, so a silent holder counts as dead too. */
const SILENT_FOR_MS = 60_000;

function isAbandoned(file: string): boolean {
  const age = Date.now() - (statIfThere(file)?.mtimeMs ?? Date.now());
  try {
    const [pid, host] = readFileSync(file, "utf8").split(" ");
    // The holder names itself right after it makes the file.
    if (!host) return age > HEARTBEAT_MS;
    if (host === hostname()) process.kill(Number(pid), 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") return true;
  }
  return age > SILENT_FOR_MS;
}

/** Lets one process at a time at whatever its file stands for. */
export class Lock {
  #lastBeat = Date.now();
  readonly #timer = setInterval(() => this.beat(), HEARTBEAT_MS).unref();

  private constructor(readonly file: string) {}

  static async acquire(file: string, onWait: () => void): Promise<Lock> {
    for (let attempt = 0; ; attempt++) {
      try {
        writeFileSync(file, `${process.pid} ${hostname()}`, { flag: "wx" });
        return new Lock(file);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      }
      if (isAbandoned(file)) rmSync(file, { force: true });
      else await setTimeout(25);
      if (attempt === 20) onWait();
    }
  }

  /** Long synchronous work calls this, as it keeps the timer from running. */
  beat(): void {
    if (Date.now() - this.#lastBeat < HEARTBEAT_MS) return;
    this.#lastBeat = Date.now();
    if (statIfThere(this.file)) utimesSync(this.file, new Date(), new Date());
  }

  release(): void {
    clearInterval(this.#timer);
    rmSync(this.file, { force: true });
  }
}
