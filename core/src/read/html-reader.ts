import { splitHtmlDocument } from "@site/formats";
import { splitHeader } from "@site/markdown";
import type { Host } from "../contracts/host.ts";
import type { ReadContext, ReadResult, Source } from "../contracts/readers.ts";
import type { Settings } from "../contracts/settings.ts";

/** Jekyll and Hugo put a header above the HTML, as their importers from WordPress and Blogger do. */
function read({ text }: Source, { settings }: ReadContext): ReadResult {
  if (settings.MARKDOWN_DIALECT === "pelican" || !/^(?:---|\+\+\+)/.test(text)) return splitHtmlDocument(text);
  const header = splitHeader(text, { hugo: true });
  const { metadata, content } = splitHtmlDocument(header.body);
  return {
    metadata: { ...metadata, ...header.metadata },
    content: /<(?:head|body|title)\b/i.test(header.body) ? content : header.body,
  };
}

/** The built-in reader of HTML files: `<title>` and `<meta>` are the metadata, and the body is kept as written. */
export function initialize(_settings: Settings, host: Host): void {
  host.hooks.readers_init.tap("html", (readers) => {
    readers.add({
      name: "html",
      extensions: ["html", "htm"],
      version: "1",
      settingsUsed: ["MARKDOWN_DIALECT"],
      parallel: true,
      read,
    });
  });
}
