/** With `ALWAYS_MODIFIED`, an article that was never changed counts as modified on its date. */
import type { Host, Settings } from "@site/core";

export const defaults = { ALWAYS_MODIFIED: false };

export function initialize(settings: Settings, host: Host): void {
  if (!settings.ALWAYS_MODIFIED) return;
  host.hooks.content_object_init.tap("always-modified", ({ kind, metadata }) => {
    if (kind === "article") metadata.modified ??= metadata.date;
  });
}
