import { splitHtmlDocument } from "@site/formats";
import type { Host } from "../contracts/host.ts";
import type { Settings } from "../contracts/settings.ts";

/** The built-in reader of HTML files: `<title>` and `<meta>` are the metadata, and the body is kept as written. */
export function initialize(_settings: Settings, host: Host): void {
  host.hooks.readers_init.tap("html", (readers) => {
    readers.add({
      name: "html",
      extensions: ["html", "htm"],
      version: "1",
      settingsUsed: [],
      parallel: true,
      read: ({ text }) => splitHtmlDocument(text),
    });
  });
}
