import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { PreviewServer, type Resource } from "@site/preview";
import type { Fault } from "@site/text";
import type { BuildOptions, Listener } from "../contracts/build.ts";
import { describeFault } from "../faults/errors.ts";
import { Builder } from "./builder.ts";
import { type BuilderSetup, type BuildState, DATA_IN_ROOT } from "./messages.ts";
import { Watcher } from "./watcher.ts";

/** An editor's save is several events. */
const SETTLE_MS = 10;
/** How late the event of a write may come. */
const ECHO_MS = 200;
/** How long a thread whose code has changed may go on. */
const PATIENCE_MS = 3000;

export interface ServeEvents {
  onBuilt(state: BuildState, milliseconds: number): void;
  onFaults(faults: Fault[]): void;
}

/** Passes on each message only if the build before did not have it too. */
function withoutRepeats(listener: Listener): Listener & { nextBuild(): void } {
  let [earlier, current] = [new Set<string>(), new Set<string>()];
  const isNew = (text: string): boolean => !current.has(text) && current.add(text) && !earlier.has(text);
  return {
    onWarning: (warning) => void (isNew(describeFault(warning)) && listener.onWarning?.(warning)),
    onInfo: (message) => void (isNew(message) && listener.onInfo?.(message)),
    nextBuild: () => {
      [earlier, current] = [current, new Set()];
    },
  };
}

/** Keeps the thread that holds the site in step with the site's files. */
class Preview {
  readonly server: PreviewServer = new PreviewServer((pathname) => this.#find(pathname));
  readonly #setup: BuilderSetup;
  readonly #listener: ReturnType<typeof withoutRepeats>;
  readonly #watcher: Watcher;
  readonly #changed = new Set<string>();
  #builder: Builder;
  #needsRestart = false;
  #hadFaults = false;
  #writingUntil = 0;
  /** Rebuilds and requests take turns, so no page is stale, and the thread is never replaced under one. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    options: BuildOptions,
    writes: boolean,
    readonly events: ServeEvents,
  ) {
    const { folder = ".", settingsFile, settings, publish, dotEnv, fatalWarnings } = options;
    this.#setup = {
      options: { folder, settingsFile, settings, publish, dotEnv, fatalWarnings },
      writes,
      isRebuild: false,
    };
    this.#listener = withoutRepeats(options);
    this.#builder = this.#newBuilder(false);
    const root = settingsFile ? path.dirname(path.resolve(folder, settingsFile)) : path.resolve(folder);
    this.#watcher = new Watcher(
      root,
      (file, isCode) => this.#notice(file, isCode),
      (message) => this.#listener.onInfo?.(message),
    );
  }

  start(): Promise<BuildState> {
    return this.#inTurn(() => this.#rebuild());
  }

  #newBuilder(isRebuild: boolean): Builder {
    return new Builder({ ...this.#setup, isRebuild }, this.#listener, (watched) => {
      this.#watcher.watched = watched;
    });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #find(pathname: string): Promise<Resource> {
    const resource = await this.#inTurn(() => this.#builder.resource(pathname));
    if (resource.kind === "body" && resource.status === 500) this.events.onFaults(resource.faults.slice(0, 1));
    return resource;
  }

  #notice(file: string, isCode: boolean): void {
    // What a build itself writes beside the settings, such as a report, must not start the next.
    if (
      this.#setup.writes &&
      !isCode &&
      performance.now() < this.#writingUntil &&
      path.dirname(file) === this.#watcher.watched.root &&
      DATA_IN_ROOT.test(file)
    )
      return;
    this.#needsRestart ||= isCode;
    // A plugin that hangs would keep its own repair waiting for ever.
    const builder = this.#builder;
    if (isCode) void setTimeout(PATIENCE_MS).then(() => builder.stop());
    if (this.#changed.size === 0) void this.#inTurn(() => setTimeout(SETTLE_MS).then(() => this.#rebuild()));
    this.#changed.add(file);
  }

  async #rebuild(): Promise<BuildState> {
    const [start, files, restarts] = [performance.now(), [...this.#changed], this.#needsRestart || this.#builder.crash];
    this.#changed.clear();
    this.#needsRestart = false;
    this.#listener.nextBuild();
    if (restarts) {
      await this.#builder.stop();
      this.#builder = this.#newBuilder(true);
    }
    this.#writingUntil = Infinity;
    const state = await this.#builder.rebuild(files);
    this.#writingUntil = performance.now() + ECHO_MS;
    if (this.#needsRestart && this.#builder.crash) return state;
    // If the site could not be opened, it is not known what is code, so any change starts afresh.
    this.#needsRestart ||= !state.watched;
    this.#watch(state);
    const hasFaults = state.faults.length > 0;
    this.server.announce(state.onlyStyles && !restarts && !hasFaults && !this.#hadFaults ? "styles" : "pages");
    this.#hadFaults = hasFaults;
    this.events.onBuilt(state, performance.now() - start);
    return state;
  }

  /** Whatever a fault names is watched too, and the whole site folder while the site cannot be opened. */
  #watch({ watched, faults }: BuildState): void {
    const blamed = faults.flatMap(({ file }) => (file ? path.resolve(this.#setup.options.folder ?? ".", file) : []));
    const { files, trees, ...rest } = watched ?? this.#watcher.watched;
    this.#watcher.watched = {
      ...rest,
      files: [...new Set([...files, ...blamed])],
      trees: watched ? trees : [...new Set([...trees, rest.root])],
    };
  }
}

/** Keeps a site up to date as its files change, and serves it unless it `writes`. Gives the address. */
export async function serve(options: BuildOptions, writes: boolean, events: ServeEvents): Promise<string | undefined> {
  const preview = new Preview(options, writes, events);
  const { address } = await preview.start();
  const { PORT = 8000, BIND = "127.0.0.1" } = options.settings ?? {};
  return writes ? undefined : preview.server.listen(address?.port ?? Number(PORT), address?.bind ?? String(BIND));
}
