import { Worker } from "node:worker_threads";
import type { Resource } from "@site/preview";
import { type Fault, toFault } from "@site/text";
import type { Listener } from "../contracts/build.ts";
import type { BuilderSetup, BuildState, Message, Watched } from "./messages.ts";

/** The server's side of the thread that holds the site. A plugin that crashes it ends only the thread. */
export class Builder {
  readonly #worker: Worker;
  readonly #waiting = new Map<number, (answer: BuildState | Resource | undefined) => void>();
  #nextId = 0;
  /** Why the thread has ended, if it has. */
  crash: Fault | undefined;

  constructor(setup: BuilderSetup, listener: Listener, onOpened: (watched: Watched) => void) {
    // A large young generation, as each rebuild makes the whole model anew.
    const resourceLimits = { maxYoungGenerationSizeMb: 192 };
    this.#worker = new Worker(new URL("./builder-thread.js", import.meta.url), { workerData: setup, resourceLimits });
    this.#worker.on("message", (message: Message) => {
      if ("warning" in message) listener.onWarning?.(message.warning);
      else if ("info" in message) listener.onInfo?.(message.info);
      else if ("watched" in message) onOpened(message.watched);
      else this.#waiting.get(message.id)?.(message.answer);
    });
    this.#worker.on("error", (error) => {
      this.crash = toFault(error);
    });
    this.#worker.on("exit", () => {
      this.crash ??= { message: "a plugin ended the build" };
      for (const resolve of this.#waiting.values()) resolve(undefined);
    });
  }

  async rebuild(changed: string[]): Promise<BuildState> {
    return (
      (await this.#ask<BuildState>({ changed })) ?? { faults: [this.crash as Fault], summary: "", onlyStyles: false }
    );
  }

  async resource(pathname: string): Promise<Resource> {
    return (
      (await this.#ask<Resource>({ pathname })) ?? {
        kind: "body",
        status: 500,
        path: "error.html",
        body: "",
        faults: [this.crash as Fault],
      }
    );
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }

  async #ask<Answer>(question: object): Promise<Answer | undefined> {
    if (this.crash) return undefined;
    const id = this.#nextId++;
    const answer = await new Promise((resolve) => {
      this.#waiting.set(id, resolve);
      this.#worker.postMessage({ id, ...question });
    });
    this.#waiting.delete(id);
    return answer as Answer | undefined;
  }
}
