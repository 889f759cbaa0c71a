import { once } from "node:events";
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Body } from "../contracts/outputs.ts";
import { type Batch, type Destination, FLAG_BYTES, stagePages, take, type Verdict } from "./pages.ts";

const BATCH_BYTES = 2 ** 19;
/** With more than this waiting for the thread, the main thread takes a batch itself. */
const MOST_WAITING = 24;
/** Fewer are done before a thread has started. */
const BATCHES_FOR_A_THREAD = 16;

interface Thread {
  worker: Worker;
  port: MessagePort;
  ended: Promise<unknown>;
}

function startThread(destination: Destination): Thread {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL("./pages-thread.js", import.meta.url), {
    workerData: { port: port2, destination },
    transferList: [port2],
  });
  return { worker, port: port1, ended: once(worker, "exit").catch(() => {}) };
}

/** Gathers pages in shared memory, and has them staged by a second thread if there are enough. */
export class PageWriter {
  #thread: Thread | undefined;
  readonly #waiting: Batch[] = [];
  readonly #spare: SharedArrayBuffer[] = [];
  #batch: Batch = { memory: new SharedArrayBuffer(0), paths: [], ends: [] };
  #bytes: Buffer = Buffer.alloc(0);

  /** `toCome` is about how many pages will be added. */
  constructor(
    readonly destination: Destination,
    private toCome: number,
    readonly threads: number | null | undefined,
    readonly onVerdict: (path: string, verdict: Verdict) => void,
  ) {}

  add(path: string, body: Body): void {
    const isText = typeof body === "string";
    const most = !isText ? body.length : body.length > BATCH_BYTES / 3 ? Buffer.byteLength(body) : body.length * 3;
    if (this.#end + most > this.#bytes.length) this.#nextBatch(FLAG_BYTES + most);
    if (!isText) this.#bytes.set(body, this.#end);
    const size = isText ? this.#bytes.write(body, this.#end) : body.length;
    this.#batch.paths.push(path);
    this.#batch.ends.push(this.#end + size);
    this.toCome--;
  }

  /** Waits until every page has its verdict. What the thread has not begun, or leaves as it fails, is done here. */
  async finish(): Promise<void> {
    this.#stageHere(this.#batch);
    while (this.#waiting.length > 0 && take(this.#waiting.at(-1) as Batch))
      this.#stageHere(this.#waiting.pop() as Batch);
    const thread = this.#thread;
    if (!thread || this.#waiting.length === 0) return;
    const answered = new Promise<void>((resolve) =>
      thread.port.on("message", (verdicts) => {
        this.#settle(this.#waiting.shift() as Batch, verdicts);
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

  get #end(): number {
    return this.#batch.ends.at(-1) ?? FLAG_BYTES;
  }

  #nextBatch(size: number): void {
    const { length } = this.#batch.paths;
    if (length > 0 && !this.#thread && this.#wantsThread(this.toCome / length))
      this.#thread = startThread(this.destination);
    const port = this.#thread?.port;
    // Rendering never gives the event loop a turn, so answers are fetched.
    for (let heard = port && receiveMessageOnPort(port); port && heard; heard = receiveMessageOnPort(port))
      this.#settle(this.#waiting.shift() as Batch, heard.message);
    if (port && this.#waiting.length < MOST_WAITING) {
      this.#waiting.push(this.#batch);
      port.postMessage(this.#batch);
    } else this.#stageHere(this.#batch);
    const memory = (size <= BATCH_BYTES && this.#spare.pop()) || new SharedArrayBuffer(Math.max(size, BATCH_BYTES));
    this.#batch = { memory, paths: [], ends: [] };
    this.#bytes = Buffer.from(memory).fill(0, 0, FLAG_BYTES);
  }

  #wantsThread(batchesToCome: number): boolean {
    return this.threads ? this.threads > 1 : batchesToCome >= BATCHES_FOR_A_THREAD && availableParallelism() > 1;
  }

  #stageHere(batch: Batch): void {
    this.#settle(batch, stagePages(batch, this.destination));
  }

  #settle({ memory, paths }: Batch, verdicts: Verdict[]): void {
    for (let index = 0; index < paths.length; index++)
      this.onVerdict(paths[index] as string, verdicts[index] as Verdict);
    if (memory.byteLength === BATCH_BYTES) this.#spare.push(memory);
  }
}
