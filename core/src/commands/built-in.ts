/** The commands that come with the core, beside `build` and `serve`. Each is loaded only when it is wanted. */
import type { BuildOptions } from "../contracts/build.ts";
import type { Command } from "../contracts/host.ts";

/** What a plugin's host is to its commands. These open the site themselves, as some run where none will open. */
export interface CommandHost {
  /** A command takes the flags that choose and change the settings, unless it is `siteless`. */
  addCommand(command: Command & { siteless?: boolean }): void;
  /** What the flags say of the site. Throws if there is none. */
  siteOptions(): BuildOptions;
  /** Prints a result. */
  print(text: string): void;
  /** Prints what `--quiet` hides. */
  say(text: string): void;
}

export const BUILT_IN_COMMANDS: Record<string, () => Promise<{ initialize(host: CommandHost): void }>> = {
  init: () => import("./init.ts"),
  new: () => import("./new.ts"),
  publish: () => import("./publish.ts"),
  migrate: () => import("./migrate/migrate.ts"),
  eject: () => import("./eject.ts"),
};
