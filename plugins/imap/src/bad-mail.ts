import { SiteError } from "@site/core";

/** The mail is at fault, not the server or the disk: it is reported once, and not looked at again. */
export class BadMail extends SiteError {}

/** A sender's text, made fit for a terminal: on one line, without control characters, and short. */
export function printable(text: string, limit: number = 80): string {
  const clean = text.slice(0, limit).replace(/[\p{Cc}\p{Bidi_Control}]/gu, " ");
  return text.length > limit ? `${clean}…` : clean;
}

export function quoted(text: string): string {
  return `"${printable(text)}"`;
}
