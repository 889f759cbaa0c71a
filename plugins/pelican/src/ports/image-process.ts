/** Replaces each picture that has a class such as `image-process-thumb` with copies that a setting describes. */
import { attributesOf, escapeHtml, type Host, type Piece, type Settings, scanHtml } from "@site/core";
import { type Copier, Copies } from "./shared/image-copies.ts";
import type { Options, Recipe, Srcset } from "./shared/image-recipes.ts";
import { measured } from "./shared/pictures.ts";

export { settingsSchema } from "./shared/image-recipes.ts";

type Attributes = Record<string, string | number | undefined>;

const CLASS = /(?<!\S)image-process-(\S+)/;

function tag(name: string, attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${escapeHtml(String(value))}"`).join("")}>`;
}

/** A space or a comma would end an address in a `srcset`. */
const srcsetOf = (copy: Copier, folder: string, srcset: Srcset): string =>
  srcset
    .map(([size, steps]) => `${copy(`${folder}/${size}`, steps).address.replace(/[ ,]/g, encodeURIComponent)} ${size}`)
    .join(", ");

/** The picture for a browser that takes no `srcset`: one of those, or one with steps of its own. */
function fallbackOf(copy: Copier, folder: string, srcset: Srcset, wanted: string | string[]): string | undefined {
  const chosen = typeof wanted === "string" ? srcset.find(([size]) => size === wanted) : (["default", wanted] as const);
  return chosen && copy(`${folder}/${chosen[0]}`, chosen[1]).address;
}

export function initialize(settings: Settings & Options, host: Host): void {
  let copies: Copies | undefined;

  /** `sources` are the `<source>` tags before the picture. Those that the recipe names are taken out. */
  function picture(
    img: Attributes,
    recipe: Recipe & { type: "picture" },
    folder: string,
    sources: Piece[],
    page: string,
  ): string {
    const tags = recipe.sources.map(({ name, media, sizes, srcset }) => {
      const given = sources.find((source) => attributesOf(source).get("class")?.split(/\s+/).includes(name));
      const address = name === "default" ? img.src : given && attributesOf(given).get("src");
      const copy = copies?.copierOf(String(address), page);
      if (!copy) return { html: "" };
      if (given) given.html = "";
      const src = recipe.default?.[0] === name && fallbackOf(copy, `${folder}/${name}`, srcset, recipe.default[1]);
      return { src, html: tag("source", { media, sizes, srcset: srcsetOf(copy, `${folder}/${name}`, srcset) }) };
    });
    const src = tags.find((each) => each.src)?.src || img.src;
    return tags.map(({ html }) => html).join("") + tag("img", { ...img, src });
  }

  /** `sources` is there for an `<img>` within a `<picture>`. */
  async function processed(piece: Piece, sources: Piece[] | undefined, page: string): Promise<string> {
    const img: Attributes = Object.fromEntries(attributesOf(piece));
    const name = CLASS.exec(String(img.class))?.[1];
    if (!name) return piece.html;
    const recipe = Object.hasOwn(settings.IMAGE_PROCESS, name) ? settings.IMAGE_PROCESS[name] : undefined;
    const copy = copies?.copierOf(String(img.src), page);
    if (!recipe) host.warn(`IMAGE_PROCESS has no "${name}"`, { fix: `Add it, or remove the class from ${img.src}.` });
    else if (!copy) host.warn(`${img.src} is not processed`, { fix: "Give the address of a picture in the site." });
    if (!recipe || !copy) return piece.html;

    const newClass = settings.IMAGE_PROCESS_ADD_CLASS ? settings.IMAGE_PROCESS_CLASS_PREFIX + name : "";
    img.class =
      String(img.class)
        .replace(CLASS, () => newClass)
        .trim() || undefined;
    const folder = `${settings.IMAGE_PROCESS_DIR}/${name}`;
    if (recipe.type === "image") {
      const { address, bytes } = copy(folder, recipe.ops);
      // One side of the copy beside another that was written would stretch it.
      const size = img.width || img.height ? {} : await measured(await bytes(), host);
      return tag("img", { ...img, src: address, ...size });
    }
    if (recipe.type === "picture") {
      const html = picture(img, recipe, folder, sources ?? [], page);
      return sources ? html : `<picture>${html}</picture>`;
    }
    if (img.srcset) return tag("img", img);
    const src = fallbackOf(copy, folder, recipe.srcset, recipe.default) ?? img.src;
    return tag("img", { ...img, src, sizes: recipe.sizes ?? img.sizes, srcset: srcsetOf(copy, folder, recipe.srcset) });
  }

  async function withCopies(html: string, page: string): Promise<string> {
    if (!html.includes("image-process-")) return html;
    const pieces = scanHtml(html);
    let sources: Piece[] | undefined;
    for (const piece of pieces) {
      if (piece.name === "picture") sources = piece.kind === "open" ? [] : undefined;
      else if (piece.kind === "open" && piece.name === "source") sources?.push(piece);
      else if (piece.name === "source") piece.html = "";
      else if (piece.kind === "open" && piece.name === "img") piece.html = await processed(piece, sources, page);
    }
    return pieces.map((piece) => piece.html).join("");
  }

  host.hooks.outputs_planned.tap("image-process", (outputs) => {
    copies = new Copies(outputs, settings, host);
    const { files } = copies;
    outputs.addFolder("", () => new Map(files), { readsPages: false });
  });
  host.hooks.page_rendered.tap("image-process", (html, { url }) => withCopies(html, url));
  host.hooks.feed_generated.tap("image-process", async ({ items }) => {
    for (const item of items) item.content &&= await withCopies(item.content, item.source.url);
  });
}
