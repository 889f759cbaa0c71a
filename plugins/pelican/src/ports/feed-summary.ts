/** With `FEED_USE_SUMMARY`, feeds hold each article's summary and not its whole text. */
import type { Host, Settings } from "@site/core";

export const defaults = { FEED_USE_SUMMARY: false };

export function initialize(settings: Settings, host: Host): void {
  if (!settings.FEED_USE_SUMMARY) return;
  host.hooks.feed_generated.tap("feed-summary", ({ items }) => {
    for (const item of items) item.content = undefined;
  });
}
