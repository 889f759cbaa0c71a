/** Expands short links: with `INTERLINKS = { "wiki": "https://…/" }`, a link to `wiki>Bread` leads there. */
import { escapeHtml, type Host, type Settings } from "@site/core";
import * as v from "valibot";

declare module "@site/core" {
  interface Settings {
    INTERLINKS: Record<string, string>;
  }
}

const TABLE_WANTED = 'must be a table of addresses, such as { "wiki": "https://en.wikipedia.org/wiki/" }';
const SHORT_LINK = /(<(?:a|img)\s(?:[^<>]*?\s)?(?:href|src)=")([^"<>&]+)(?:&gt;|%3E|>)/gi;

export const settingsSchema = v.object({
  INTERLINKS: v.optional(v.record(v.string(), v.string(TABLE_WANTED), TABLE_WANTED), {}),
});

export function initialize(settings: Settings, host: Host): void {
  const addresses = new Map(Object.entries({ this: `${settings.SITEURL}/`, ...settings.INTERLINKS }));
  host.hooks.content_object_init.tap("interlinks", (post) => {
    post.content = post.content.replace(SHORT_LINK, (match, start, keyword) => {
      const address = addresses.get(keyword);
      return address === undefined ? match : start + escapeHtml(address);
    });
  });
}
