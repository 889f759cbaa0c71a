import { once } from "node:events";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Body } from "../contracts/outputs.ts";
import { type Batch, type Destination, stagePages, type Verdict } from "./pages.ts";

const BATCH_BYTES = 2 ** 18;
/** With more than this waiting for the thread, the main thread takes a batch itself. */
const MOST_WAITING = 12;

/** Gathers pages in shared memory, and has them staged by a second thread if there is one. */
export class PageWriter {
  readonly #thread: { worker: Worker; port: MessagePort; ended: Promise<unknown> } | undefined;
  readonly #waiting: Batch[] = [];
  readonly #spare: SharedArrayBuffer[] = [];
  #isReady = false;
  #batch: Batch = { memory: new SharedArrayBuffer(0), paths: [], ends: [] };
  #bytes: Buffer = Buffer.alloc(0);

  constructor(
    readonly destination: Destination,
    withThread: boolean,
    readonly onVerdict: (path: string, verdict: Verdict) => void,
  ) {
    if (!withThread) return;
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(new URL("./pages-thread.js", import.meta.url), {
      workerData: { port: port2, destination },
      transferList: [port2],
    });
    this.#thread = { worker, port: port1, ended: once(worker, "exit").catch(() => {}) };
  }

  add(path: string, body: Body): void {
    const most =
      typeof body === "string"
        ? body.length > BATCH_BYTES / 3
          ? Buffer.byteLength(body)
          : body.length * 3
        : body.length;
    if ((this.#batch.ends.at(-1) ?? 0) + most > this.#bytes.length) {
      this.#send();
      const memory = (most <= BATCH_BYTES && this.#spare.pop()) || new SharedArrayBuffer(Math.max(most, BATCH_BYTES));
      this.#batch = { memory, paths: [], ends: [] };
      this.#bytes = Buffer.from(memory);
    }
    const start = this.#batch.ends.at(-1) ?? 0;
    if (typeof body !== "string") this.#bytes.set(body, start);
    this.#batch.paths.push(path);
    this.#batch.ends.push(start + (typeof body === "string" ? this.#bytes.write(body, start) : body.length));
  }

  /** Waits until every page has its verdict. What a failed thread leaves is done here. */
  async finish(): Promise<void> {
    this.#stageHere(this.#batch);
    const thread = this.#thread;
    if (!thread || this.#waiting.length === 0) return;
    const answered = new Promise<void>((resolve) =>
      thread.port.on("message", (answer) => {
        this.#hear(answer);
        if (this.#waiting.length === 0) resolve();
      }),
    );
    await Promise.race([answered, thread.ended]);
    thread.port.removeAllListeners("message");
    for (const batch of this.#waiting.splice(0)) this.#stageHere(batch);
  }

  stop(): void {
    this.#thread?.port.close();
    void this.#thread?.worker.terminate();
  }

  #send(): void {
    const port = this.#thread?.port;
    // Rendering never gives the event loop a turn, so answers are fetched.
    for (let heard = port && receiveMessageOnPort(port); port && heard; heard = receiveMessageOnPort(port))
      this.#hear(heard.message);
    if (!this.#isReady || this.#waiting.length >= MOST_WAITING) this.#stageHere(this.#batch);
    else {
      this.#waiting.push(this.#batch);
      port?.postMessage(this.#batch);
    }
  }

  #hear(answer: Verdict[] | "ready"): void {
    if (answer === "ready") this.#isReady = true;
    else this.#settle(this.#waiting.shift() as Batch, answer);
  }

  #stageHere(batch: Batch): void {
    this.#settle(batch, stagePages(batch, this.destination));
  }

  #settle({ memory, paths }: Batch, verdicts: Verdict[]): void {
    for (const [index, path] of paths.entries()) this.onVerdict(path, verdicts[index] as Verdict);
    if (memory.byteLength === BATCH_BYTES) this.#spare.push(memory);
  }
}
