import { isUtf8 } from "node:buffer";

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
  const { 0: a, 1: b, 2: c, 3: d } = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

/** Throws for bytes that are not in the encoding that they show or declare, nor in `fallback`. */
export function decode(bytes: Buffer, fallback: string | null | undefined): string {
  const start = bytes.length >= 4 ? bytes.readUInt32BE(0) : 0;
  if (start === 0xfffe0000 || start === 0x0000feff) return decodeUtf32(bytes, start === 0xfffe0000);
  const utf16 = utf16Order(bytes);
  if (utf16) return decodeAs(utf16, bytes);
  if (isUtf8(bytes)) return bytes.toString();
  const declared = DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 1024));
  return decodeAs(declared?.[1] ?? declared?.[2] ?? fallback ?? "utf-8", bytes);
}
