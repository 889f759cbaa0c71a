/** Lines to and from a Python process, without waiting on promises, as templates cannot. */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { SiteError } from "@site/core";
import type { RelaySetup } from "./relay.ts";

export class Channel {
  readonly #port: MessagePort;
  readonly #signal = new Int32Array(new SharedArrayBuffer(4));
  #ended: SiteError | undefined;

  constructor(
    command: readonly string[],
    folder: string,
    readonly seconds: number,
  ) {
    const { port1, port2: port } = new MessageChannel();
    this.#port = port1;
    const workerData: RelaySetup = { command, folder, port, signal: this.#signal };
    // It does not keep Node running. When it ends, so does Python's input, and Python ends with that.
    new Worker(new URL("./relay.js", import.meta.url), { workerData, transferList: [port], execArgv: [] }).unref();
  }

  /** Sends a line, and gives the next one that comes. */
  exchange(line: string): string {
    if (this.#ended) throw this.#ended;
    this.#port.postMessage(line);
    for (;;) {
      const seen = Atomics.load(this.#signal, 0);
      const { message } = receiveMessageOnPort(this.#port) ?? {};
      if (typeof message === "string") return message;
      if (message) throw this.#fail(message.ended);
      if (Atomics.wait(this.#signal, 0, seen, this.seconds * 1000) === "timed-out") {
        const fix = "Look for a loop that never ends, or allow more seconds with PYTHON_TIMEOUT.";
        throw this.#fail(`Python gave no answer in ${this.seconds} seconds`, fix);
      }
    }
  }

  close(): void {
    this.#port.close();
  }

  #fail(message: string, fix?: string): SiteError {
    this.close();
    this.#ended = new SiteError(message, { fix, isFatal: true });
    return this.#ended;
  }
}
