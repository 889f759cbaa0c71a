/** Gives each article `next_article`, the newer one, and `prev_article`, the older one. */
import type { Host, Settings } from "@site/core";

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.all_generators_finalized.tap("neighbors", ({ articles }) => {
    for (const [index, { metadata }] of articles.entries()) {
      metadata.next_article = articles[index - 1] ?? null;
      metadata.prev_article = articles[index + 1] ?? null;
    }
  });
}
