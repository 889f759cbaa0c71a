import { escapeHtml } from "@site/text";

/** Escapes as Jinja does, with its spelling of the double quote, so that pages keep their bytes. */
export function escapeText(text: string): string {
  return /[&<>"']/.test(text) ? escapeHtml(text).replaceAll("&quot;", "&#34;") : text;
}
