/** A thread that holds the Python process, so that the thread of the build can wait for it without an event loop. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { type MessagePort, workerData } from "node:worker_threads";

export interface RelaySetup {
  command: readonly string[];
  folder: string;
  /** Carries lines both ways. */
  port: MessagePort;
  /** Counts the messages that this thread has sent. */
  signal: Int32Array;
}

const { command, folder, port, signal } = workerData as RelaySetup;
const [program = "", ...args] = command;

function pass(message: string | { ended: string }): void {
  port.postMessage(message);
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

const python = spawn(program, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit"], windowsHide: true });
python.on("error", (error) => pass({ ended: `${program} could not be started: ${error.message}` }));
python.on("exit", (code, cause) => pass({ ended: `Python stopped with ${cause ?? `the exit code ${code}`}` }));
python.stdin.on("error", () => {});
createInterface({ input: python.stdout, crlfDelay: Number.POSITIVE_INFINITY }).on("line", pass);
port.on("message", (line: string) => python.stdin.write(`${line}\n`));
port.on("close", () => python.kill("SIGKILL"));
