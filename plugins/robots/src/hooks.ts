import type { Output, Outputs, Plugin, SyncHook } from "@site/core";

declare module "@site/core" {
  interface Hooks {
    /** robots.txt is being made. Add paths, from the host's root, that no crawler may fetch, and sitemaps. */
    robots_txt: SyncHook<[rules: { disallow: string[]; sitemaps: string[] }, outputs: Outputs]>;
    /** A page's robots meta tag is being made. Add directives such as `noindex`. */
    robots_meta: SyncHook<[directives: string[], output: Output]>;
  }
}

export const hooks: Plugin["hooks"] = { robots_txt: "sync", robots_meta: "sync" };
