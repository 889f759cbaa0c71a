/** Puts the articles with `Pin` in their header at the top of the index. */
import type { Host, Settings } from "@site/core";

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.all_generators_finalized.tap("pin-to-top", ({ articles }) => {
    articles.sort((a, b) => Number("pin" in b.metadata) - Number("pin" in a.metadata));
  });
}
