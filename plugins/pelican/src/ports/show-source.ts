/** Publishes the source of a post beside its page. */
import path from "node:path";
import type { Content, Host, Settings } from "@site/core";

export const defaults = { SHOW_SOURCE_ALL_POSTS: false, SHOW_SOURCE_PRESERVE_EXTENSION: false };

function isShown({ metadata, save_as }: Content, settings: Settings): boolean {
  if (!save_as) return false;
  if (metadata.show_source === undefined) return Boolean(settings.SHOW_SOURCE_ALL_POSTS);
  return !/^(?:false|no|off|0|)$/i.test(String(metadata.show_source));
}

function placeOf(post: Content, settings: Settings): string {
  const { name, ext } = path.posix.parse(String(settings.SHOW_SOURCE_FILENAME ?? `${post.slug}.txt`));
  const ending = settings.SHOW_SOURCE_PRESERVE_EXTENSION ? path.extname(post.source_path) : ext;
  return path.posix.join(path.posix.dirname(post.save_as), name + ending);
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.outputs_planned.tap("show-source", (outputs, { articles, pages, drafts }) => {
    for (const post of [...articles, ...pages, ...drafts].filter((each) => isShown(each, settings))) {
      const place = placeOf(post, settings);
      outputs.add({ path: place, file: post.source_path, unlisted: true });
      post.metadata.show_source_url = outputs.get(place)?.url;
    }
  });
}
