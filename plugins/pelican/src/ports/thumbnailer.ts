/** Writes small copies of every picture in a folder. */
import path from "node:path";
import type { Host, Settings } from "@site/core";
import { glob } from "tinyglobby";
import * as v from "valibot";
import { IS_PICTURE, transformed } from "./shared/pictures.ts";

const SIZE = /^(?:\d+|\d+x\d+|\d+x\?|\?x\d+)$/;
const size = v.pipe(v.unknown(), v.transform(String), v.regex(SIZE, 'must be as "150", "150x100", "150x?" or "?x100"'));

export const settingsSchema = v.object({
  IMAGE_PATH: v.optional(v.string(), "pictures"),
  THUMBNAIL_DIR: v.optional(v.string(), "thumbnails"),
  THUMBNAIL_SIZES: v.optional(v.record(v.string(), size), {
    thumbnail_square: "150",
    thumbnail_wide: "150x?",
    thumbnail_tall: "?x150",
  }),
  THUMBNAIL_KEEP_NAME: v.optional(v.unknown(), false),
  THUMBNAIL_KEEP_TREE: v.optional(v.unknown(), false),
  THUMBNAIL_INCLUDE_REGEX: v.nullish(v.string(), ""),
});
type Options = v.InferOutput<typeof settingsSchema>;

function placeOf(picture: string, sizeName: string, options: Options): string {
  const { dir, base, name, ext } = path.posix.parse(picture);
  if (!options.THUMBNAIL_KEEP_NAME) return path.posix.join(options.THUMBNAIL_DIR, dir, `${name}_${sizeName}${ext}`);
  return path.posix.join(options.THUMBNAIL_DIR, sizeName, options.THUMBNAIL_KEEP_TREE ? dir : "", base);
}

export function initialize(settings: Settings & Options, host: Host): void {
  const folder = path.resolve(settings.PATH, settings.IMAGE_PATH);
  const included = new RegExp(`^(?:${settings.THUMBNAIL_INCLUDE_REGEX})`);

  host.hooks.outputs_planned.tap("thumbnailer", async (outputs) => {
    const files = (await glob("**", { cwd: folder })).sort();
    for (const picture of files.filter((file) => IS_PICTURE.test(file) && included.test(path.basename(file)))) {
      for (const [sizeName, written] of Object.entries(settings.THUMBNAIL_SIZES)) {
        const [width, height = width] = written.split("x");
        const place = placeOf(picture, sizeName, settings);
        const render = () => transformed(path.join(folder, picture), [`thumbnail ${width} ${height}`], host);
        if (!outputs.get(place)) outputs.add({ path: place, kind: "static", render });
      }
    }
  });
}
