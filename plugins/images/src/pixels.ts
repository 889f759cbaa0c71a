/** All that needs sharp. It is slow to load, so this module is imported only when the cache has no answer. */
import { readFile } from "node:fs/promises";
import { escapeHtml } from "@site/core";
import readExif from "exif-reader";
import sharp from "sharp";

export type Format = "webp" | "avif" | "jpeg" | "png";

/** How a copy is made. With `crop` it fills both sides, and otherwise it fits within them. */
export interface Recipe {
  format: Format;
  quality: number;
  width?: number;
  height?: number;
  crop?: boolean;
}

export interface Header {
  /** As the picture is shown, after its orientation. */
  width: number;
  height: number;
  /** False for drawings and animations. */
  isStill: boolean;
  hasLocation: boolean;
}

export interface Card {
  title: string;
  siteName: string;
  background: string;
  color: string;
  font: string;
}

/** AVIF looks as good as the other formats at a lower number. */
const AVIF_QUALITY = 2 / 3;
/** By its first letter. */
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;
const CARD = { width: 1200, height: 630, margin: 80, titleHeight: 380, nameHeight: 50 };

// sharp would otherwise keep files open, and miss that one has changed.
sharp.cache(false);

function hasCoordinates(exif: Buffer): boolean {
  try {
    // Without a fix, a camera writes zeros.
    const { GPSLatitude = [], GPSLongitude = [] } = readExif(exif).GPSInfo ?? {};
    return [GPSLatitude, GPSLongitude].flat().some(Boolean);
  } catch {
    return false;
  }
}

/** sharp reads only the first frame of a PNG. An animated one has this chunk before its pixels. */
async function isAnimatedPng(file: string): Promise<boolean> {
  const bytes = await readFile(file);
  for (let at = 8; at + 8 <= bytes.length; at += bytes.readUInt32BE(at) + 12) {
    const type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "acTL" || type === "IDAT") return type === "acTL";
  }
  return false;
}

/** Decodes no pixels, so it is quick whatever size the file claims. */
export async function readHeader(file: string): Promise<Header> {
  const { autoOrient, format, pages = 1, exif, xmp } = await sharp(file, { limitInputPixels: false }).metadata();
  return {
    ...autoOrient,
    isStill: format !== "svg" && pages === 1 && !(format === "png" && (await isAnimatedPng(file))),
    hasLocation: Boolean((exif && hasCoordinates(exif)) || xmp?.includes("GPSLatitude")),
  };
}

/** The caller has checked the size. Many cameras write small faults that every browser passes over. */
const open = (file: string): ReturnType<typeof sharp> =>
  sharp(file, { limitInputPixels: false, failOn: "error", autoOrient: true });

/** Throws if the pixels are damaged or cut short. */
export async function decode(file: string): Promise<void> {
  await open(file).resize(32, 32, { fit: "fill" }).raw().toBuffer();
}

/** The copy is in sRGB, and has none of the original's metadata. */
export function resize(file: string, { format, quality, width, height, crop }: Recipe): Promise<Buffer> {
  const picture = open(file).resize({ width, height, fit: crop ? "cover" : "inside", withoutEnlargement: true });
  if (format === "png") return picture.png().toBuffer();
  if (format === "jpeg") return picture.flatten({ background: "white" }).jpeg({ quality }).toBuffer();
  if (format === "avif") return picture.avif({ quality: Math.ceil(quality * AVIF_QUALITY), effort: 2 }).toBuffer();
  return picture.webp({ quality }).toBuffer();
}

/** Text that is too long for its box is made smaller. */
async function drawText(text: string, font: string, color: string, height: number): Promise<Buffer> {
  const width = CARD.width - 2 * CARD.margin;
  const markup = `<span foreground="${color}">${escapeHtml(text)}</span>`;
  return sharp({ text: { text: markup, font, width, rgba: true, wrap: "word-char" } })
    .resize({ width, height, fit: "inside", withoutEnlargement: true })
    .png()
    .toBuffer();
}

export async function drawCard({ title, siteName, background, color, font }: Card): Promise<Buffer> {
  const { width, height, margin, titleHeight, nameHeight } = CARD;
  const parts = [
    { text: title, style: `Bold ${title.length > 70 ? 52 : 72}`, top: margin, room: titleHeight },
    { text: siteName, style: "36", top: height - margin - nameHeight, room: nameHeight },
  ];
  const layers = parts
    .filter(({ text }) => /[\p{L}\p{N}\p{P}\p{S}]/u.test(text))
    .map(async ({ text, style, top, room }) => {
      const input = await drawText(text, `${font}, ${style}`, color, room);
      const left = RIGHT_TO_LEFT.test(title) ? width - margin - (await sharp(input).metadata()).width : margin;
      return { input, left, top };
    });
  return sharp({ create: { width, height, channels: 3, background } })
    .composite(await Promise.all(layers))
    .png()
    .toBuffer();
}
