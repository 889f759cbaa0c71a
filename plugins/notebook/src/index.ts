import type { Host, Settings } from "@site/core";
import * as v from "valibot";
import { isPost } from "./claims.ts";
import { mapMarkdownCells } from "./markdown-cells.ts";
import { addStyle } from "./style.ts";

declare module "@site/core" {
  interface Settings {
    /** Where `{% notebook %}` looks first, within the content folder. */
    NOTEBOOK_DIR?: string;
    /** False leaves the look of cells to the theme alone. */
    NOTEBOOK_STYLE?: boolean;
  }
}

export const settingsSchema = v.object({
  NOTEBOOK_DIR: v.optional(v.string(), "notebooks"),
  NOTEBOOK_STYLE: v.optional(v.boolean(), true),
});

export function initialize(settings: Settings, host: Host): void {
  host.hooks.readers_init.tap("notebook", (readers) => {
    readers.add({
      name: "notebook",
      extensions: ["ipynb"],
      claims: (source) => isPost(source, settings),
      mapText: mapMarkdownCells,
      version: "1",
      settingsUsed: ["MARKDOWN", "FORMATTED_FIELDS"],
      parallel: true,
      read: async (source, context) => (await import("./post.ts")).readPost(source, context),
    });
  });
  host.hooks.shortcodes_init.tap("notebook", (shortcodes) => {
    shortcodes.add("notebook", async ({ raw }, context) => (await import("./embed.ts")).embedNotebook(raw, context));
  });
  if (settings.NOTEBOOK_STYLE) host.hooks.page_rendered.tap("notebook", addStyle);
}
