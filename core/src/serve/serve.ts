import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { BuildOptions } from "../build.ts";
import { describeFault, type Fault } from "../common/faults.ts";
import type { Listener } from "../common/report.ts";
import { Builder } from "./builder.ts";
import type { BuilderSetup, BuildState } from "./messages.ts";
import { PreviewServer } from "./server.ts";
import { Watcher } from "./watcher.ts";

/** An editor's save is several events. */
const SETTLE_MS = 10;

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

/** Keeps a site up to date as its files change, and serves it unless it `writes`. Gives the address. */
export async function serve(options: BuildOptions, writes: boolean, events: ServeEvents): Promise<string | undefined> {
  const { folder = ".", settingsFile, settings, publish, fatalWarnings } = options;
  const setup: BuilderSetup = {
    options: { folder, settingsFile, settings, publish, fatalWarnings },
    writes,
    isRebuild: false,
  };
  const listener = withoutRepeats(options);
  const changed = new Set<string>();
  let builder = new Builder(setup, listener);
  let needsRestart = false;
  let hadFaults = false;
  /** Settles when the site has caught up with every change so far. */
  let upToDate: Promise<unknown> = Promise.resolve();

  const server = new PreviewServer(async (pathname) => {
    const asked = upToDate.then(() => builder.resource(pathname));
    // The thread is not replaced while it has a page to render.
    upToDate = asked;
    const resource = await asked;
    if (resource.kind === "body" && resource.status === 500) events.onFaults(resource.faults.slice(0, 1));
    return resource;
  });

  const rebuild = async (): Promise<BuildState> => {
    const [start, files, restarts] = [performance.now(), [...changed], needsRestart || builder.crash];
    changed.clear();
    listener.nextBuild();
    if (restarts) {
      needsRestart = false;
      await builder.stop();
      builder = new Builder({ ...setup, isRebuild: true }, listener);
    }
    const state = await builder.rebuild(files);
    // Without a project it is not known what is code, so any change starts afresh.
    needsRestart ||= !state.watched;
    const blamed = state.faults.flatMap(({ file }) => (file ? path.resolve(folder, file) : []));
    const watched = state.watched ?? {
      ...watcher.watched,
      trees: [...new Set([...watcher.watched.trees, path.join(watcher.watched.root, "plugins")])],
    };
    watcher.watched = { ...watched, files: [...new Set([...watched.files, ...blamed])] };
    server.announce(state.onlyStyles && !restarts && !hadFaults && state.faults.length === 0 ? "styles" : "pages");
    hadFaults = state.faults.length > 0;
    events.onBuilt(state, performance.now() - start);
    return state;
  };

  const onChange = (file: string, isCode: boolean): void => {
    needsRestart ||= isCode;
    if (changed.size === 0) upToDate = Promise.all([upToDate, setTimeout(SETTLE_MS)]).then(rebuild);
    changed.add(file);
  };
  const watcher = new Watcher(path.dirname(path.resolve(folder, settingsFile ?? "settings")), onChange, (message) =>
    listener.onInfo?.(message),
  );

  const first = rebuild();
  upToDate = first;
  const { address } = await first;
  if (writes) return undefined;
  return server.listen(
    address?.port ?? Number(settings?.PORT ?? 8000),
    address?.bind ?? String(settings?.BIND ?? "127.0.0.1"),
  );
}
