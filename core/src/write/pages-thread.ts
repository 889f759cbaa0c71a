/** Does the disk's side of writing while the main thread renders. */
import { type MessagePort, workerData } from "node:worker_threads";
import { type Batch, type Destination, stagePages } from "./pages.ts";

const { port, destination } = workerData as { port: MessagePort; destination: Destination };
port.on("message", (batch: Batch) => port.postMessage(stagePages(batch, destination)));
port.postMessage("ready");
