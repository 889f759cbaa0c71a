/** Adds the reST directive `.. html::`, whose content is HTML. */
import type { Host, Plugin, Settings } from "@site/core";
import type {} from "@site/plugin-rst";

/** Declared here too, so that the hook exists on a site that has no reST. */
export const hooks: Plugin["hooks"] = { rst_init: "sync" };

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.rst_init.tap("html-rst-directive", (rst) => {
    rst.addDirective("html", { content: "required", run: ({ content }) => content });
  });
}
