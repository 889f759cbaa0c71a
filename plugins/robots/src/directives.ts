/** No text from a setting or a header may start a line of its own in robots.txt or `_headers`. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** `"noai, noimageai"`, or a list, as single directives. */
export function parseDirectives(value: unknown): string[] {
  return String(value ?? "")
    .split(",")
    .map(oneLine)
    .filter(Boolean);
}
