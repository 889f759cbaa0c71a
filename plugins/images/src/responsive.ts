/** Rewrites the `<img>` tags of a finished page. Feeds are made from the posts, so they keep plain pictures. */
import { attributesOf, escapeHtml, insertIntoHead, type Output, type Piece, scanHtml } from "@site/core";
import type { Copies } from "./copies.ts";
import type { Original, Originals } from "./originals.ts";
import type { Picture, Pictures } from "./pictures.ts";
import type { Format } from "./pixels.ts";
import type { ImageSettings } from "./settings.ts";

export interface Gallery {
  settings: ImageSettings;
  originals: Originals;
  pictures: Pictures;
  copies: Copies;
  /** The files that are in posts, or are covers. A theme's own pictures are left alone. */
  used: Set<string>;
}

/** Keeps a picture's shape in a theme that expects no `width` and `height`. Any rule of the theme wins. */
const STYLE = "<style>:where(img[srcset][width][height]){max-width:100%;height:auto;object-fit:contain}</style>";
const LONGEST_SIDE_OF_WEBP = 16383;

/** The widths below the picture's own, and its own if that is not past the largest. */
function widthsFor({ width, height }: Picture, wanted: number[]): number[] {
  const most = Math.min(width, Math.floor((LONGEST_SIDE_OF_WEBP * width) / Math.max(width, height)));
  return [...new Set(wanted.map((each) => Math.min(each, most) || 1))].sort((a, b) => a - b);
}

/** The size to reserve. A side that the author gave stays, and one that is not in pixels is left to the browser. */
function sizeFor(picture: Picture, given: Map<string, string>): { width?: number; height?: number } {
  const [width, height] = ["width", "height"].map((side) => {
    const text = given.get(side);
    return text === undefined ? undefined : Number(text.replace(/px$/, "") || Number.NaN);
  });
  if (Number.isNaN(width) || Number.isNaN(height)) return {};
  const ratio = picture.width / picture.height;
  const shown = width ?? (height === undefined ? picture.width : Math.round(height * ratio));
  return { width: shown, height: height ?? Math.round(shown / ratio) };
}

function rewrite(tag: Piece, original: Original, picture: Picture, root: string, gallery: Gallery): string {
  const { IMAGES_WIDTHS, IMAGES_QUALITY: quality, IMAGES_COLUMN, IMAGES_AVIF } = gallery.settings;
  const given = attributesOf(tag);
  const size = sizeFor(picture, given);
  const shown = Math.min(size.width ?? picture.width, IMAGES_COLUMN);
  const sizes = given.get("sizes") ?? `(max-width: ${shown}px) 100vw, ${shown}px`;
  const srcset = (format: Format): string =>
    widthsFor(picture, IMAGES_WIDTHS)
      .map((width) => `${root}/${gallery.copies.resized(original, { format, quality, width })} ${width}w`)
      .join(", ");
  const added = Object.entries({ srcset: srcset("webp"), sizes, ...size, loading: "lazy", decoding: "async" })
    .filter(([name]) => !given.has(name))
    .map(([name, value]) => ` ${name}="${escapeHtml(String(value))}"`);
  const end = tag.html.search(/(?:(?<=["'\s])\s*\/)?>$/);
  const image = tag.html.slice(0, end).trimEnd() + added.join("") + tag.html.slice(end);
  if (!IMAGES_AVIF) return image;
  const source = `<source type="image/avif" srcset="${escapeHtml(srcset("avif"))}" sizes="${escapeHtml(sizes)}">`;
  return `<picture>${source}${image}</picture>`;
}

/** The way from a page to the site's root, as `SITEURL` is in its template. */
function rootFrom({ path }: Output, { RELATIVE_URLS, SITEURL }: ImageSettings): string {
  if (!RELATIVE_URLS) return SITEURL.replaceAll(" ", "%20");
  return "../".repeat(path.split("/").length - 1).slice(0, -1) || ".";
}

export async function withResponsivePictures(html: string, output: Output, gallery: Gallery): Promise<string> {
  if (gallery.used.size === 0 || !/<img/i.test(html)) return html;
  const root = rootFrom(output, gallery.settings);
  const pieces = scanHtml(html);
  const found: { tag: Piece; original: Original }[] = [];
  let isInPicture = false;
  for (const tag of pieces) {
    if (tag.name === "picture") isInPicture = tag.kind === "open";
    if (tag.name !== "img" || tag.kind !== "open" || isInPicture || !tag.html.endsWith(">")) continue;
    const given = attributesOf(tag);
    const original = gallery.originals.at(given.get("src") ?? "", output.url);
    if (original && gallery.used.has(original.file) && !given.has("srcset") && !given.has("data-original-size"))
      found.push({ tag, original });
  }
  const pictures = await Promise.all(found.map(({ original }) => gallery.pictures.get(original.file)));
  if (!pictures.some(Boolean)) return html;
  for (const [index, { tag, original }] of found.entries()) {
    const picture = pictures[index];
    if (picture) tag.html = rewrite(tag, original, picture, root, gallery);
  }
  return insertIntoHead(pieces.map((piece) => piece.html).join(""), STYLE);
}
