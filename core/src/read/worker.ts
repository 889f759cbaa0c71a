/** A reading thread. It sets the readers up as the main thread did, then answers lists of jobs. */
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Report } from "../faults/report.ts";
import { startHost } from "../host/host.ts";
import { builtInPackage, loadPackage } from "../host/packages.ts";
import { BUILT_IN_READERS } from "./built-in.ts";
import { ReadContexts } from "./context.ts";
import { type OwnedReader, ReaderSet } from "./readers.ts";
import { type Outcome, readOne } from "./run-reader.ts";
import type { Job, WorkerSetup } from "./threads.ts";

const port = parentPort as MessagePort;

async function start({ packages, settings, facts, places }: WorkerSetup): Promise<void> {
  const report = new Report(facts.root);
  const loaded = [...BUILT_IN_READERS.map(builtInPackage), ...(await Promise.all(packages.map(loadPackage)))];
  const trial = (): Promise<never> => Promise.reject(new Error("host.trial works only on the main thread"));
  const { registry } = await startHost(loaded, settings, { ...facts, trial }, report);
  report.stopIfFailed();
  const readers = await ReaderSet.collect(registry, settings);
  const contexts = new ReadContexts(settings, places, registry.hooks);

  // The main thread has told what was said while setting up.
  report.warnings.length = 0;

  // One list at a time, as answers are matched to questions by their order.
  let previous = Promise.resolve();
  port.on("message", (jobs: Job[]) => {
    previous = previous.then(async () => {
      const outcomes: Outcome[] = [];
      for (const { reader, source } of jobs) {
        const outcome = await readOne(readers.all[reader] as OwnedReader, source, contexts);
        outcomes.push(Object.assign(outcome, { hostWarnings: report.warnings.splice(0) }));
      }
      port.postMessage(outcomes);
    });
  });
  port.postMessage("ready");
}

void start(workerData);
