import { type Host, SiteError } from "@site/core";
import { addCards } from "./cards.ts";
import { Copies, FOLDER } from "./copies.ts";
import { resizeFilter } from "./filter.ts";
import { coversOf, Originals } from "./originals.ts";
import { Pictures } from "./pictures.ts";
import { type Gallery, withResponsivePictures } from "./responsive.ts";
import type { ImageSettings } from "./settings.ts";

export { settingsSchema } from "./settings.ts";

/** Of every picture that is published, whether or not a post shows it. */
async function warnOfLocations(files: string[], pictures: Pictures, host: Host): Promise<void> {
  const answers = await Promise.all(files.map((file) => pictures.hasLocation(file)));
  for (const file of files.filter((_, index) => answers[index])) {
    host.warn("this picture tells where it was taken, and is published as it is", {
      file,
      fix: "Remove the location, as `exiftool -gps:all= -xmp:geotag= FILE` does, or set IMAGES_WARN_OF_LOCATION = false.",
    });
  }
}

export function initialize(settings: ImageSettings, host: Host): void {
  const pictures = new Pictures(settings, host);
  const copies = new Copies(pictures, host);
  let gallery: Gallery | undefined;

  if (settings.IMAGES_CARDS) addCards(settings, host, copies);

  host.hooks.templates_init.tap("images", (templates) => {
    const resize = (variables: Record<string, unknown>, ...args: unknown[]): string => {
      if (gallery) return resizeFilter(gallery, host, variables, args);
      throw new SiteError("the resize filter cannot be used while posts are read, as in a shortcode", {
        fix: "Write a plain <img> with a width. It gets its smaller copies as any picture in a post does.",
      });
    };
    templates.addFilter("resize", resize, { withVariables: true });
  });

  // After other plugins, which may add pictures.
  host.hooks.outputs_planned.tap({ name: "images", stage: 10 }, async (outputs, site) => {
    const originals = new Originals(outputs, site);
    const posts = site.contents.filter(({ save_as }) => save_as);
    const inPosts = posts.flatMap((post) => originals.within(post));
    const covers = posts.flatMap((post) => coversOf(post).flatMap((cover) => originals.named(cover, post.url) ?? []));
    const used = new Set([...inPosts, ...covers].map(({ file }) => file));
    gallery = { settings, originals, pictures, copies, used };
    outputs.addFolder(FOLDER, () => copies.files(), { readsPages: false });
    if (settings.IMAGES_WARN_OF_LOCATION && !host.subsite)
      await warnOfLocations([...originals.files()], pictures, host);
    // Pages render one by one, and would examine their pictures on one processor.
    if (host.mode === "build") await Promise.all([...used].map((file) => pictures.get(file)));
  });

  host.hooks.page_rendered.tap("images", (html, output) => gallery && withResponsivePictures(html, output, gallery));
}
