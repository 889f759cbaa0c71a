import { BadMail, quoted } from "./bad-mail.ts";

/** File systems take 255; the rest is room for a number and an extension. */
const MAX_BYTES = 200;
const NOT_PORTABLE = /[<>:"|?*\p{Cc}\p{Bidi_Control}]/gu;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;
/** Some web servers run `photo.php.jpg`. */
const INNER_SCRIPT_EXTENSION = /\.(?=(php\d?|phtml|phar|cgi|pl|shtml|aspx?|jsp)\.)/gi;

/** Whether a text, put in a path, stays one visible name. */
export function isOneName(text: string): boolean {
  return text !== "" && !/^\.|[\\/]/.test(text) && Buffer.byteLength(text) <= MAX_BYTES;
}

/** A name that every system can check out. `what` says where in the mail it came from. */
export function checkedName(name: string, what: string): string {
  if (isOneName(name) && name.toLowerCase() !== "node_modules") return portable(name);
  throw new BadMail(`Its ${what} ${quoted(name)} cannot name a file or folder.`, {
    fix: `Use a name of at most ${MAX_BYTES} bytes that has no slash and does not start with a dot.`,
  });
}

/** The name of an image: what the sender's camera or client chose is mended, not refused. */
export function imageName(stem: string, extension: string): string {
  const name = portable(`${stem.replace(/^\.+/, "").replace(/[#%]/g, "-")}${extension}`);
  return isOneName(name) ? name : `image${extension}`;
}

/** The words of a title, joined by hyphens. */
export function stemOf(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return portable([...words.join("-")].slice(0, 48).join("").replace(/-$/, ""));
}

/** The first of `photo.jpg`, `photo-2.jpg`, … that fits. */
export function numbered(name: string, fits: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 2; !fits(candidate); number++) candidate = name.replace(/\.\w+$/, `-${number}$&`);
  return candidate;
}

function portable(name: string): string {
  return name
    .normalize("NFC")
    .replace(NOT_PORTABLE, "-")
    .replace(INNER_SCRIPT_EXTENSION, "-")
    .replace(DEVICE, "$1-")
    .replace(/[. ]$/, "-");
}
