import { isUtf8 } from "node:buffer";
import { SiteError } from "../faults/errors.ts";
import { peekFile } from "./bytes.ts";
import { isFile } from "./paths.ts";

const MAX_MEGABYTES = 100;
const SAVE_AS_UTF8 = "Save the file as UTF-8.";
const DECLARED_ENCODING = /<meta[^<>]+charset=["']?([\w-]+)|coding[:=]\s*["']?([\w-]+)/i;
// Node 20 decodes Windows-1252 as Latin-1, which has control codes where these characters are.
const WINDOWS_1252_FROM_0X80 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 4; at < bytes.length; at += 4) {
    text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  }
  return text;
}

function decodeAs(encoding: string, bytes: Buffer): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  if (decoder.encoding !== "windows-1252") return decoder.decode(bytes);
  return bytes
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252_FROM_0X80.charAt(code.charCodeAt(0) - 0x80));
}

/** Text in UTF-16 without a byte order mark starts with ASCII, so every other byte is zero. */
function utf16Order(bytes: Buffer): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

function decode(bytes: Buffer, fallback: string | null | undefined): string {
  const start = bytes.length >= 4 ? bytes.readUInt32BE(0) : 0;
  if (start === 0xfffe0000 || start === 0x0000feff) return decodeUtf32(bytes, start === 0xfffe0000);
  const utf16 = utf16Order(bytes);
  if (utf16) return decodeAs(utf16, bytes);
  if (isUtf8(bytes)) return bytes.toString();
  const declared = DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 1024));
  return decodeAs(declared?.[1] ?? declared?.[2] ?? fallback ?? "utf-8", bytes);
}

/**
 * Reads text however it was saved, giving `\n` line ends and no byte order mark. A code page cannot
 * be told from the bytes, so it is used only if the file declares it or `fallback` names it.
 */
export function readTextFile(file: string, fallback?: string | null): string {
  const bytes = peekFile(file, MAX_MEGABYTES * 2 ** 20);
  if (bytes) return decodeText(bytes, file, fallback);
  throw new SiteError(`the file is larger than the limit of ${MAX_MEGABYTES} MB`, {
    file,
    fix: "Split it, or keep it out with IGNORE_FILES.",
  });
}

export function decodeText(bytes: Buffer, file: string, fallback?: string | null): string {
  let text: string;
  try {
    text = decode(bytes, fallback);
  } catch {
    const lines = bytes.toString().split(/\r\n?|\n/);
    const index = lines.findIndex((line) => line.includes("\ufffd"));
    throw new SiteError("the file's encoding is not UTF-8", {
      file,
      line: index + 1 || undefined,
      excerpt: lines[index],
      fix: `${SAVE_AS_UTF8} For content and templates, you can instead name the encoding: FALLBACK_ENCODING = "windows-1252".`,
    });
  }
  if (text.charCodeAt(0) === 0xfeff) text = text.replace(/^\ufeff+/, "");
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** A line that matches, for messages. */
export function findLine(
  file: string,
  pattern: RegExp,
  which: "first" | "last" = "first",
): { line?: number; excerpt?: string } {
  if (!isFile(file)) return {};
  const lines = readTextFile(file, "latin1").split("\n");
  const index = lines[which === "first" ? "findIndex" : "findLastIndex"]((line) => pattern.test(line));
  return index < 0 ? {} : { line: index + 1, excerpt: lines[index] };
}
