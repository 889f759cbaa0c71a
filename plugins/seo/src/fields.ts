import { type Content, plainText, type Settings } from "@site/core";

/** A field as one line of text, or "" if it is absent. */
export function field(content: Content | undefined, key: string, settings: Settings): string {
  const value = content?.metadata[key];
  if (value === undefined || value === null || (typeof value === "object" && !Array.isArray(value))) return "";
  const text = [value].flat().join(" ");
  return settings.FORMATTED_FIELDS.includes(key) ? plainText(text) : text.replace(/\s+/g, " ").trim();
}

/** A `Key: value` header gives the text "False", which is off. */
export function isOn(content: Content | undefined, key: string): boolean {
  const value = content?.metadata[key];
  return value !== undefined && /^\s*(?:true|yes|on|1)\s*$/i.test(String(value));
}
