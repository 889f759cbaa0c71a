import type { Host, Settings } from "@site/core";

export interface Link {
  label: string;
  url: string;
}

const NEEDS_NO_BASE = /^(?:[a-z][a-z\d+.-]*:|[/#])/i;

/** Puts a path such as `images/logo.png` under the site's address, and leaves other URLs alone. */
export function siteUrl(url: unknown, base: unknown): string {
  return NEEDS_NO_BASE.test(String(url)) ? String(url) : `${base}/${url}`;
}

/** Takes `[label, url]`, where other themes' settings may add an icon, and `{ label, url }`. */
function toLink(item: unknown): Link | undefined {
  if (typeof item !== "object" || item === null) return undefined;
  const fields = Object.fromEntries(Object.entries(item).map(([key, value]) => [key.toLowerCase(), value]));
  const [label, url] = Array.isArray(item) ? item : [fields.label ?? fields.name ?? fields.title, fields.url];
  return typeof label === "string" && typeof url === "string" ? { label, url } : undefined;
}

/** The links of a menu setting. It may have been written for another theme, so a stray entry only warns. */
export function menu(name: "MENUITEMS" | "LINKS" | "SOCIAL", settings: Settings, host: Host): Link[] {
  const value = settings[name] || [];
  const items = Array.isArray(value) ? value : typeof value === "object" ? Object.entries(value) : [value];
  return items.flatMap((item, index) => {
    const link = toLink(item);
    if (!link) host.warn(`Entry ${index + 1} of ${name} is left out. Write it as ["Label", "https://example.org"].`);
    return link ?? [];
  });
}
