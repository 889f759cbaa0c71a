/** Gives each author `avatar` and `image`: pictures in the theme that are named by a digest of the author's name. */
import { createHash } from "node:crypto";
import path from "node:path";
import type { Host, Settings } from "@site/core";

export const defaults = { AUTHOR_AVATARS: null, AUTHOR_IMAGES: null };

const ENDINGS = [".jpg", ".jpeg", ".png", ".svg"];

export function initialize(settings: Settings, host: Host): void {
  const folders = Object.entries({ avatar: settings.AUTHOR_AVATARS, image: settings.AUTHOR_IMAGES });

  host.hooks.outputs_planned.tap("author-images", (outputs, { authors, articles }) => {
    for (const author of new Set([...authors.map(([each]) => each), ...articles.flatMap((each) => each.authors)])) {
      const digest = createHash("sha256").update(author.name).digest("hex");
      for (const [field, folder] of folders.filter(([, each]) => each)) {
        const stem = path.posix.join(settings.THEME_STATIC_DIR, String(folder), digest);
        const picture = ENDINGS.map((ending) => outputs.get(stem + ending)).find(Boolean);
        if (picture) Reflect.set(author, field, picture.url);
      }
    }
  });
}
