import { decode, isFile, peekFile } from "@site/files";
import { SiteError } from "../faults/errors.ts";

const MAX_MEGABYTES = 100;
const SAVE_AS_UTF8 = "Save the file as UTF-8.";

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

export function decodeText(data: Uint8Array, file: string, fallback?: string | null): string {
  const bytes = Buffer.isBuffer(data) ? data : Buffer.from(data.buffer, data.byteOffset, data.length);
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
