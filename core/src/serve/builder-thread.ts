/** The thread that holds the site. It answers one question at a time, so a page waits for a rebuild. */
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Listener } from "../contracts/build.ts";
import { LiveSite } from "./live-site.ts";
import type { BuilderSetup, Message, Question } from "./messages.ts";

const port = parentPort as MessagePort;
const { options, writes, isRebuild } = workerData as BuilderSetup;
const send = (message: Message): void => port.postMessage(message);
const listener: Listener = { onWarning: (warning) => send({ warning }), onInfo: (info) => send({ info }) };
const site = new LiveSite({ ...options, ...listener }, writes, isRebuild, (watched) => send({ watched }));

let previous = Promise.resolve();
port.on("message", (question: Question) => {
  previous = previous.then(async () => {
    const answer =
      "changed" in question ? await site.rebuild(question.changed) : await site.resource(question.pathname);
    send({ id: question.id, answer });
  });
});
