import type { Host, Plugin, Settings, SyncHook } from "@site/core";
import type { Rst } from "./api.ts";
import { Extensions } from "./extensions.ts";
import { type RstSettings, settingsSchema } from "./settings.ts";

export type * from "./api.ts";
export { settingsSchema };

declare module "@site/core" {
  interface Hooks {
    /** Before reST is read; also in worker threads. Adds directives, roles and writers. */
    rst_init: SyncHook<[rst: Rst]>;
  }
  interface Settings extends RstSettings {}
}

export const hooks: Plugin["hooks"] = { rst_init: "sync" };

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.readers_init.tap("rst", (readers) => {
    const extensions = new Extensions();
    host.hooks.rst_init.call(extensions);
    readers.add({
      name: "rst",
      extensions: ["rst"],
      version: "1",
      settingsUsed: [...Object.keys(settingsSchema.entries), "FORMATTED_FIELDS", "DEFAULT_LANG", "MARKDOWN_DIALECT"],
      parallel: true,
      async read(source, context) {
        const { readRst } = await import("./read.ts");
        return readRst(source, context, extensions);
      },
    });
  });
}
