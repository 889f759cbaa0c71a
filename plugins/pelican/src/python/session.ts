/** The one Python process of a build. It starts when it is first asked for something. */
import path from "node:path";
import { fileURLToPath } from "node:url";
import { type Fault, type Host, type Settings, SiteError } from "@site/core";
import { Channel } from "./channel.ts";
import { type Ask, Values } from "./values.ts";

const DRIVER = fileURLToPath(new URL("../../driver/main.py", import.meta.url));
const USUAL_TIMEOUT = 60;

type Message = { action: keyof typeof ACTIONS; args: unknown } | { value?: unknown; error?: Fault };
type Item = Record<string, unknown> & { metadata?: Record<string, unknown> };

/** What Python may ask back about an object of the build. */
const ACTIONS = {
  /** A list, which is empty if there is no such field. */
  attribute(owner: Item, name: string): unknown[] {
    const value = owner[name] === undefined ? owner.metadata?.[name] : owner[name];
    return value === undefined ? [] : [typeof value === "function" ? value.bind(owner) : value];
  },
  set(owner: Item, name: string, value: unknown): void {
    (name in owner ? owner : (owner.metadata ?? owner))[name] = value;
  },
  call: (run: (...args: unknown[]) => unknown, args: unknown[]): unknown => run(...args),
  text: String,
};

/** By site. A build that failed, or one of the dev server, has its process ended by the next. */
const running = new Map<string, Session>();

export class Session {
  #open: { channel: Channel; values: Values } | undefined;

  constructor(
    readonly settings: Settings,
    readonly host: Host,
  ) {
    host.hooks.finalized.tap({ name: "python", stage: Number.MAX_SAFE_INTEGER }, () => this.close());
  }

  /** Has the driver do one of its actions, and gives the result. */
  readonly ask: Ask = (action, ...args) => {
    const { channel, values } = this.#open ?? this.#start();
    let outgoing: Message | { action: string; args: unknown } = { action, args: values.pack(args) };
    for (;;) {
      const message = JSON.parse(channel.exchange(JSON.stringify(outgoing))) as Message;
      if (!("action" in message)) {
        if (message.error) throw this.#errorOf(message.error);
        return values.unpack(message.value);
      }
      try {
        const result = Reflect.apply(ACTIONS[message.action], undefined, values.unpack(message.args) as unknown[]);
        outgoing = { value: values.pack(result) };
      } catch (error) {
        outgoing = { error: { message: (error as Error).message } };
      }
    }
  };

  close(): void {
    this.#open?.channel.close();
    this.#open = undefined;
  }

  #start(): { channel: Channel; values: Values } {
    const { python, root, settingsFile, subsite } = this.host;
    const site = JSON.stringify([settingsFile ?? root, subsite]);
    running.get(site)?.close();
    running.set(site, this);
    const command = [...(python?.command ?? [process.env.PYTHON || "python3"]), "-B", DRIVER];
    const seconds = Number(this.settings.PYTHON_TIMEOUT) || USUAL_TIMEOUT;
    const open = {
      channel: new Channel(command, python?.folder ?? root, seconds),
      values: new Values(this.ask, this.settings),
    };
    this.#open = open;
    const settings = python ? { loader: python.loader, file: settingsFile, input: python.input } : null;
    this.ask("start", root, settings, this.settings.LOCALE);
    return open;
  }

  /** The place goes into the message, as the error's own will be that of the template or the source. */
  #errorOf({ message, file, line }: Fault): SiteError {
    const shown = file?.startsWith(this.host.root + path.sep) ? path.relative(this.host.root, file) : file;
    return new SiteError(shown ? `${message} (in Python, at ${shown}:${line})` : message);
  }
}
