import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { Worker } from "node:worker_threads";
import type { Source } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";
import { isRecord, mapLeaves } from "../data/records.ts";
import type { SitePlaces } from "../files/private.ts";
import type { HostFacts } from "../host/host.ts";
import type { Package } from "../host/packages.ts";
import { type Project, placesOf } from "../host/project.ts";
import { isReadingRepeatable, readingPackages } from "./reading-packages.ts";
import type { Outcome } from "./run-reader.ts";

/** A thread takes about as long to start and warm up as this much text takes to read. */
const CHARACTERS_PER_THREAD = 4_000_000;
const MOST_THREADS = 8;
const SOURCES_PER_MESSAGE = 24;
const MESSAGES_AHEAD = 3;

export interface WorkerSetup {
  packages: Package[];
  settings: Settings;
  facts: HostFacts;
  places: SitePlaces;
}

export interface Job {
  /** The reader's index. */
  reader: number;
  source: Source;
}

/** What a worker needs to set the readers up again; `undefined` if that cannot be done faithfully. */
function workerSetup(
  project: Pick<Project, "settings" | "settingsAsGiven" | "source" | "facts" | "packages" | "registry">,
): WorkerSetup | undefined {
  const packages = readingPackages(project);
  // A worker would change the settings a second time, or start from what this thread did not.
  const mayDiffer =
    packages.some(({ name }) => !name.startsWith("@site/")) &&
    !isDeepStrictEqual(project.settings, project.settingsAsGiven);
  if (mayDiffer || !isReadingRepeatable(project)) return undefined;
  // Only plain data survives the way to another thread.
  const isData = (value: unknown): boolean => {
    let plain = true;
    mapLeaves(value, (leaf) => {
      plain &&= leaf === null || (typeof leaf !== "object" && typeof leaf !== "function") || leaf instanceof RegExp;
    });
    return plain;
  };
  const entries = Object.entries(project.settings);
  const lost = entries.filter(([, value]) => !isData(value)).map(([key]) => key);
  const harmless = (key: string): boolean =>
    /^JINJA_|_ORDER_BY$/.test(key) || (key !== "MARKDOWN" && packages.length === 0);
  if (!lost.every(harmless)) return undefined;
  const settings = Object.fromEntries(
    entries.map(([key, value]) => [key, lost.includes(key) ? (isRecord(value) ? {} : null) : value]),
  );
  return {
    packages: packages.map(({ module: _, ...rest }) => rest),
    settings: settings as Settings,
    facts: project.facts,
    places: placesOf(project),
  };
}

/** Shares reading between the main thread and workers, which start as soon as there is enough to do. */
export class ReadingThreads {
  readonly #workers: { worker: Worker; ready: Promise<boolean> }[] = [];
  readonly #setup: WorkerSetup | undefined;
  readonly #jobs: Job[] = [];
  #characters = 0;

  constructor(
    readonly project: Pick<
      Project,
      "settings" | "settingsAsGiven" | "source" | "facts" | "packages" | "registry" | "report"
    >,
  ) {
    this.#setup = workerSetup(project);
  }

  add(job: Job): void {
    this.#jobs.push(job);
    this.#characters += job.source.text.length;
    const paying = Math.floor(this.#characters / CHARACTERS_PER_THREAD) + 1;
    const wanted =
      this.project.settings.THREADS ??
      (paying > this.#workers.length + 1 ? Math.min(paying, availableParallelism(), MOST_THREADS) : 0);
    if (this.#setup && this.#workers.length + 1 < wanted) this.#start(this.#setup);
  }

  /** Reads every job, here or in a worker. What a failed worker leaves is read here. */
  async run(readHere: (job: Job) => Promise<Outcome>, done: (job: Job, outcome: Outcome) => void): Promise<void> {
    const queue = this.#jobs.splice(0).reverse();
    const take = (): Job[] => queue.splice(-SOURCES_PER_MESSAGE);
    const busy = new Set<Promise<void>>();
    const feed = (worker: Worker): Promise<void> =>
      new Promise((resolve) => {
        const sent: Job[][] = [];
        const send = (): void => {
          while (sent.length < MESSAGES_AHEAD && queue.length > 0) {
            sent.push(take());
            worker.postMessage(sent.at(-1));
          }
          if (sent.length === 0) resolve();
        };
        worker.on("message", (outcomes: Outcome[]) => {
          for (const [index, job] of (sent.shift() as Job[]).entries()) done(job, outcomes[index] as Outcome);
          send();
        });
        worker.once("exit", () => {
          queue.push(...sent.splice(0).flat());
          resolve();
        });
        send();
      });
    // Asked-for threads get their share even of a small site, so none is fed before all are ready.
    if (this.project.settings.THREADS) await Promise.all(this.#workers.map(({ ready }) => ready));
    for (const { worker, ready } of this.#workers) void ready.then((isReady) => isReady && busy.add(feed(worker)));
    do {
      while (queue.length > 0) {
        for (const job of take()) done(job, await readHere(job));
        if (this.#workers.length > 0) await setImmediate();
      }
      await Promise.all(busy);
    } while (queue.length > 0);
  }

  stop(): void {
    for (const { worker } of this.#workers) void worker.terminate();
  }

  #start(workerData: WorkerSetup): void {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData });
    const ready = new Promise<boolean>((resolve) => {
      worker.once("message", () => resolve(true));
      worker.once("exit", () => resolve(false));
      worker.on("error", (error) =>
        this.project.report.listener.onDetail?.(`A reading thread failed: ${error.message}`),
      );
    });
    this.#workers.push({ worker, ready });
  }
}
