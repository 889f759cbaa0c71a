/** Does the disk's side of writing while the main thread renders. */
import { type MessagePort, workerData } from "node:worker_threads";
import { type Batch, type Destination, stagePages, take } from "./pages.ts";

const { port, destination } = workerData as { port: MessagePort; destination: Destination };
port.on("message", (batch: Batch) => take(batch) && port.postMessage(stagePages(batch, destination)));
