import { type Content, type Plugin, type Settings, SiteError } from "@site/core";
import { quoted } from "./bad-mail.ts";
import { isOneName } from "./names.ts";

/** With these, a post would choose for itself where it is written, or what renders it. */
const RESERVED_FIELDS = ["save_as", "url", "template"];
/** The core makes slugs or numbers of these before it puts them in a path. */
const SAFE_PLACEHOLDERS = new Set(["category", "author", "date", "modified"]);

/** Fails the `sources` whose header steers the build. As a plugin, it sees a header of any format as its reader does. */
export function headerGuard(sources: ReadonlySet<string>): Plugin {
  return {
    initialize(settings, host): void {
      // Before other plugins, which may set these fields.
      host.hooks.content_object_init.tap({ name: "imap", stage: Number.NEGATIVE_INFINITY }, (content) => {
        if (sources.has(content.source_path)) checkHeader(content, settings);
      });
    },
  };
}

function checkHeader({ metadata }: Content, settings: Settings): void {
  const ownersFields = [settings.DEFAULT_METADATA, ...Object.values(settings.EXTRA_PATH_METADATA)].flatMap(
    Object.entries,
  );
  const isMailed = (key: string): boolean =>
    key in metadata && !ownersFields.some(([name, value]) => name.toLowerCase() === key && value === metadata[key]);

  const reserved = RESERVED_FIELDS.find(isMailed);
  if (reserved) {
    throw new SiteError(`a mailed post may not set "${reserved}"`, {
      fix: "Send it without that line, and add the line to the file.",
    });
  }
  const climbing = pathFields(settings).find((key) => isMailed(key) && !isOneName(String(metadata[key])));
  if (climbing) {
    throw new SiteError(`the ${climbing} ${quoted(String(metadata[climbing]))} cannot be part of a file name`, {
      fix: "Use a short one that has no slash and does not start with a dot.",
    });
  }
}

/** The fields that go into output paths as they are written. */
function pathFields(settings: Settings): string[] {
  const placeholders = Object.entries(settings)
    .filter(([key]) => /^(ARTICLE|DRAFT|PAGE)\w*_SAVE_AS$/.test(key))
    .flatMap(([, pattern]) => String(pattern).match(/(?<=\{)\w+/g) ?? []);
  return ["slug", "lang", ...placeholders.filter((key) => !SAFE_PLACEHOLDERS.has(key))];
}
