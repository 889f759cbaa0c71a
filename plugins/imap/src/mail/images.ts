import path from "node:path";
import type { Attachment } from "postal-mime";
import { numbered } from "../names.ts";

export interface Image {
  /** As the sender named it, without folders. */
  name: string;
  contentId: string | undefined;
  bytes: Uint8Array;
}

// No SVG: it can hold scripts.
const EXTENSIONS = new Set(["png", "jpg", "jpeg", "gif", "webp", "avif", "heic", "bmp", "tif", "tiff"]);
/** What clients attach by themselves. */
const SIGNATURES = /signature$|pgp-keys$|vcard$/;

/** Sorts attachments into images, and the names of those that are left out. */
export function sortAttachments(attachments: Attachment[]): { images: Image[]; leftOut: string[] } {
  const images: Image[] = [];
  const leftOut: string[] = [];
  const names = new Set<string>();
  for (const { filename, mimeType, contentId, content } of attachments) {
    const given =
      path.win32
        .basename(filename ?? "")
        .slice(-255)
        .replace(/\p{Surrogate}/gu, "") || `image-${images.length + 1}`;
    const name = path.extname(given) ? given : `${given}.${mimeType.replace(/^image\//, "")}`;
    if (EXTENSIONS.has(path.extname(name).slice(1).toLowerCase())) {
      const unique = numbered(name, (candidate) => !names.has(candidate));
      names.add(unique);
      images.push({
        name: unique,
        contentId: contentId?.replace(/^<|>$/g, ""),
        bytes: new Uint8Array(content as ArrayBuffer),
      });
    } else if (!SIGNATURES.test(mimeType)) {
      leftOut.push(filename ?? mimeType);
    }
  }
  return { images, leftOut };
}
