export function isAbsolute(address: string): boolean {
  return /^https?:\/\/[^/]/i.test(address);
}

/** The folder of its host that the site is in, with both slashes: `/` or `/blog/`. */
export function siteFolder(siteUrl: string): string {
  const folder = siteUrl.replace(/^(?:https?:)?\/\/[^/]*/i, "");
  return folder.startsWith("/") ? new URL(`https://host${folder}/`).pathname : "/";
}

/** The full address of a file that a setting or a field names, or "" if that takes a SITEURL that is not set. */
export function fileAddress(given: string, siteUrl: string): string {
  if (!given) return "";
  const folder = siteFolder(siteUrl);
  const path = given.replace(/^\{(?:static|filename|attach)\}/, "");
  // `/images/a.png` means the site's root, unless it already names the site's folder.
  const relative = /^\/(?!\/)/.test(path) && !path.startsWith(folder) ? `.${path}` : path;
  const base = isAbsolute(siteUrl) ? `${siteUrl}/` : undefined;
  const address = URL.canParse(relative, base) ? new URL(relative, base).href : "";
  return isAbsolute(address) ? address : "";
}
