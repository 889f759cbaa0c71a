import { type Host, plainText, type Settings } from "@site/core";

// The settings and fields that this plugin adds, typed for it and for other plugins.
declare module "@site/core" {
  interface Settings {
    MINIMUM_WORDS?: number;
  }
  interface Metadata {
    word_count?: number;
  }
}

/** A site's own settings win over these. */
export const defaults: Partial<Settings> = { MINIMUM_WORDS: 0 };

export function initialize(settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("__NAME__", (content) => {
    const words = plainText(content.content).match(/\S+/g)?.length ?? 0;
    content.metadata.word_count = words;

    if (content.kind === "article" && words < (settings.MINIMUM_WORDS ?? 0)) {
      host.warn(`This article has only ${words} of ${settings.MINIMUM_WORDS} words.`, { file: content.source_path });
    }
  });
}
