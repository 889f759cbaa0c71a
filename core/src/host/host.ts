import path from "node:path";
import type { Command, Host } from "../contracts/host.ts";
import type { Settings } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import type { Report } from "../faults/report.ts";
import { blame } from "./blame.ts";
import { HookRegistry } from "./hooks.ts";
import { CORE_NAME } from "./manifest.ts";
import { packageCache } from "./package-cache.ts";
import type { Package } from "./packages.ts";
import { keysOfWritten } from "./plugin-names.ts";

/** What every package's host has in common. It is plain data, so that it can go to a worker. */
export interface HostFacts
  extends Omit<Host, "hooks" | "cache" | "isActive" | "watch" | "warn" | "info" | "addCommand" | "trial"> {
  /** Every name that an active plugin answers to. */
  pluginKeys: string[];
}

export function isActive({ pluginKeys }: HostFacts, plugin: unknown): boolean {
  return keysOfWritten(String(plugin)).some((key) => pluginKeys.includes(key));
}

export interface StartedHost {
  registry: HookRegistry;
  /** What packages have asked the dev server to watch. More may come while pages render. */
  watched: { file: string; owner: string }[];
  commands: (Command & { owner: string })[];
}

/** Declares the packages' own hooks, then runs each `initialize` in order. Faults go to the report. */
export async function startHost(
  packages: Package[],
  settings: Settings,
  facts: HostFacts & Pick<Host, "trial">,
  report: Report,
): Promise<StartedHost> {
  const started: StartedHost = { registry: new HookRegistry(report), watched: [], commands: [] };
  for (const { name, module } of packages) {
    try {
      for (const [hook, kind] of Object.entries(module?.hooks ?? {})) started.registry.declare(hook, kind);
    } catch (error) {
      report.caught(blame(error, name, "hooks"));
    }
  }
  const { pluginKeys: _, ...publicFacts } = facts;
  for (const each of packages) {
    const { name, module } = each;
    const host: Host = {
      ...publicFacts,
      cache: packageCache(each, settings),
      isActive: (plugin) => isActive(facts, plugin),
      watch: (file) => void started.watched.push({ file: path.resolve(facts.root, file), owner: name }),
      hooks: started.registry.viewFor(name),
      warn: (message, place) => report.warn(message, { ...place, origin: name === CORE_NAME ? undefined : name }),
      info: (message) => report.listener.onInfo?.(message),
      addCommand: (command) => {
        if (typeof command?.usage !== "string" || typeof command.run !== "function")
          throw new SiteError('a command needs a usage, such as "deploy [target]", and a run function');
        started.commands.push({ ...command, owner: name });
      },
    };
    const start = performance.now();
    try {
      await module?.initialize?.(settings, host);
    } catch (error) {
      report.caught(blame(error, name, "initialize"));
    }
    report.addTime("packages", name, start);
  }
  return started;
}
