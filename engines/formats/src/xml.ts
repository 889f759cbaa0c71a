const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What stands for each byte that needs an escape. XML has no way to write control characters. */
const BYTE_ESCAPES = Array.from({ length: 0x3f }, (_, code) => {
  const character = String.fromCharCode(code);
  const text = ESCAPES[character] ?? (/[\t\n\r -~]/.test(character) ? undefined : "");
  return text === undefined ? undefined : Buffer.from(text);
});
const SLICE = 2 ** 16;

/** Markup as it is written, or text that is still to be escaped. */
export type XmlPart = string | { text: string };

/** Makes text safe in an element or in double quotes, and drops what XML cannot hold. */
export function escapeXml(text: string): string {
  return text.toWellFormed().replace(/[&<>"]|[^\t\n\r -\ufffd]/g, (character) => ESCAPES[character] ?? "");
}

/** The bytes of a long text, a slice at a time. */
function* slicesOf(text: string): Generator<Buffer> {
  for (let start = 0; start < text.length; ) {
    // A character of two code units stays whole.
    const end = start + SLICE + ((text.codePointAt(start + SLICE - 1) ?? 0) > 0xffff ? 1 : 0);
    yield Buffer.from(text.slice(start, end).replace(/[\ufffe\uffff]/g, ""));
    start = end;
  }
}

/** Writes escaped bytes into `target`, if there is one, and gives where they end. */
function writeEscaped(bytes: Buffer, target: Uint8Array | undefined, start: number): number {
  let at = start;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number;
    const escaped = byte < BYTE_ESCAPES.length ? BYTE_ESCAPES[byte] : undefined;
    if (target && !escaped) target[at] = byte;
    else if (target && escaped)
      for (let each = 0; each < escaped.length; each++) target[at + each] = escaped[each] as number;
    at += escaped ? escaped.length : 1;
  }
  return at;
}

/**
 * Writes a document as UTF-8 into `target`, and gives its size. Without a target it only measures.
 * Nothing but the target grows with the document, which may be longer than a string can be.
 */
export function writeXml(parts: XmlPart[], target?: Buffer): number {
  let at = 0;
  for (const part of parts) {
    if (typeof part === "string") at += target ? target.write(part, at) : Buffer.byteLength(part);
    else for (const bytes of slicesOf(part.text)) at = writeEscaped(bytes, target, at);
  }
  return at;
}
