import { nearest } from "@site/text";
import { AsyncSeriesHook, AsyncSeriesWaterfallHook, SyncHook } from "tapable";
import type { HookKind, Hooks } from "../contracts/host.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { blame, refusePromise } from "./blame.ts";

type Tap = (...args: unknown[]) => unknown;
type TapOptions = string | { name: string; before?: string | string[] };
type AnyHook = SyncHook<unknown[]> | AsyncSeriesHook<unknown[]>;

const CORE_HOOKS: Record<string, HookKind> = {
  ports_missing: "async",
  initialized: "async",
  sources_init: "async",
  readers_init: "async",
  shortcodes_init: "async",
  markdown_init: "sync",
  source_read: "waterfall",
  content_object_init: "async",
  contents_selected: "async",
  all_generators_finalized: "async",
  templates_init: "async",
  outputs_planned: "async",
  page_rendered: "waterfall",
  feed_generated: "async",
  content_written: "async",
  finalized: "async",
} satisfies Record<keyof Hooks, HookKind>;

const HOOK_CLASSES = { sync: SyncHook, async: AsyncSeriesHook, waterfall: AsyncSeriesWaterfallHook };
// tapable passes on only as many arguments as a hook has names for.
const ARGUMENTS = ["a", "b", "c", "d", "e"];

/** tapable puts a tap first of all if it does not find what `before` names. */
function withKnownBefore(options: TapOptions, { taps }: AnyHook): TapOptions {
  if (!options || typeof options === "string" || !options.before) return options;
  return { ...options, before: [options.before].flat().filter((name) => taps.some((tap) => tap.name === name)) };
}

/** The hooks of one build, and who tapped them. */
export class HookRegistry {
  /** For firing. Packages tap through `viewFor`. */
  readonly hooks = Object.create(null) as Hooks;
  /** The hooks that each package taps. */
  readonly tapped = new Map<string, Set<string>>();
  /** The package whose tap is running. */
  running: string | undefined;
  /** Checks of what a tap did to its first argument. What they throw is blamed on the tap. */
  readonly afterTap: Record<string, (first: unknown) => void> = {};
  readonly #kinds = new Map<string, HookKind>();

  constructor(readonly report: Report) {
    for (const [name, kind] of Object.entries(CORE_HOOKS)) this.declare(name, kind);
  }

  declare(name: string, kind: HookKind): void {
    const earlier = this.#kinds.get(name);
    if (earlier === kind) return;
    if (earlier) throw new SiteError(`it declares the hook ${name} as "${kind}", which is already "${earlier}"`);
    if (!Object.hasOwn(HOOK_CLASSES, kind)) {
      throw new SiteError(`the hook ${name} is of no known kind`, { fix: 'Use "sync", "async" or "waterfall".' });
    }
    this.#kinds.set(name, kind);
    Reflect.set(this.hooks, name, Reflect.construct(HOOK_CLASSES[kind], [ARGUMENTS, name]));
  }

  /** Fires a hook whose taps add things. `add` is told whose each is. */
  async collect<Args extends unknown[]>(
    name: "sources_init" | "shortcodes_init",
    add: (owner: string, ...args: Args) => void,
  ): Promise<void> {
    let isOver = false;
    await (this.hooks[name] as AsyncSeriesHook<[unknown]>).promise({
      add: (...args: Args) => {
        if (!isOver) return add(this.running ?? "a plugin", ...args);
        throw new SiteError(`it is too late to add to the ${name.replace("_init", "")}`, {
          fix: `Do it before your tap of ${name} has finished.`,
        });
      },
    });
    isOver = true;
  }

  /** The hooks as one package sees them: its taps are recorded, timed and blamed on it. */
  viewFor(owner: string): Hooks {
    return new Proxy(this.hooks, {
      get: (hooks, name) => {
        if (typeof name === "symbol" || name === "then" || name === "toJSON") return undefined;
        if (name in hooks) return this.#hookFor(owner, name);
        throw new SiteError(`there is no hook named ${name}`, {
          fix: `Did you mean ${nearest(name, this.#kinds.keys())}? For a hook of a package that may be absent, first check \`"${name}" in host.hooks\`.`,
        });
      },
    });
  }

  #hookFor(owner: string, name: string): AnyHook {
    const hook: AnyHook = Reflect.get(this.hooks, name);
    const tap = (given: TapOptions, run: Tap): void => {
      if (typeof run !== "function") {
        throw new SiteError(`${name}.tap takes a name and a function`, {
          fix: `host.hooks.${name}.tap("my-plugin", () => { … })`,
        });
      }
      const options = withKnownBefore(given, hook);
      this.tapped.set(owner, (this.tapped.get(owner) ?? new Set<string>()).add(name));
      if (this.#kinds.get(name) === "sync") hook.tap(options as string, this.#guardSync(owner, name, run));
      else
        (hook as AsyncSeriesHook<unknown[]>).tapPromise(
          options as string,
          this.#guardAsync(owner, name, run) as () => Promise<void>,
        );
    };
    const tapAsync = (options: TapOptions, run: Tap): void =>
      tap(options, (...args) => {
        const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
        return new Promise((resolve, reject) =>
          run(...given, (error: unknown, result: unknown) => (error ? reject(error) : resolve(result))),
        );
      });
    const withOptions = (options: object): object => {
      const merged = (register: typeof tap) => (more: TapOptions, run: Tap) =>
        register({ ...options, ...(typeof more === "string" ? { name: more } : more) }, run);
      return { tap: merged(tap), tapPromise: merged(tap), tapAsync: merged(tapAsync) };
    };
    const own = { tap, tapPromise: tap, tapAsync, withOptions };
    return new Proxy(hook, {
      get: (_, key) => {
        const value = Reflect.get(Object.hasOwn(own, key) ? own : hook, key);
        return typeof value === "function" ? value.bind(hook) : value;
      },
    });
  }

  #guardSync(owner: string, name: string, run: Tap): Tap {
    return (...args) => {
      const leave = this.#enter(owner);
      try {
        refusePromise(run(...args), "this hook");
      } catch (error) {
        throw blame(error, owner, name);
      } finally {
        leave();
      }
    };
  }

  #guardAsync(owner: string, name: string, run: Tap): Tap {
    const passesText = CORE_HOOKS[name] === "waterfall";
    return async (...args) => {
      const leave = this.#enter(owner);
      try {
        const result = await run(...args);
        this.afterTap[name]?.(args[0]);
        if (!passesText || result === undefined || typeof result === "string") return result;
        throw new SiteError("the tap returned something other than text", {
          fix: "Return the changed text, or nothing.",
        });
      } catch (error) {
        throw blame(error, owner, name);
      } finally {
        leave();
      }
    };
  }

  #enter(owner: string): () => void {
    const [outer, start] = [this.running, performance.now()];
    this.running = owner;
    return () => {
      this.running = outer;
      if (outer !== owner) this.report.addTime("packages", owner, start);
    };
  }
}
