/** The old addresses that a header names. */
import { existsSync, readFileSync } from "node:fs";
import { unescape as decodePercents } from "node:querystring";
import { type Content, type Host, type Place, SiteError } from "@site/core";

const FIELDS = ["aliases", "alias", "redirect_from"];

export interface Alias {
  field: string;
  written: string;
  /** Decoded, after `SITEURL/`. */
  address: string;
  /** In the output. */
  path: string;
}

export function placeOf({ source_path: file }: Content, written: string): Place {
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
  const start = lines.findIndex((line) => FIELDS.some((field) => line.toLowerCase().includes(field)));
  const index = lines.findIndex((line, at) => at >= start && line.includes(written));
  return index < 0 ? { file } : { file, line: index + 1, excerpt: lines[index]?.trimEnd() };
}

/** A header in Pelican's style has no lists, and one that is written there arrives as text. */
function split(value: unknown, delimiter: string): unknown[] {
  if (typeof value !== "string") return [value ?? []].flat();
  const lines = value.replace(/^\s*\[(.*)\]\s*$/s, "$1").split("\n");
  return lines.flatMap((line) => line.split(delimiter));
}

function addressOf(written: string, post: Content, siteUrl: string): string {
  const withoutScheme = (url: string): string => url.replace(/^https?:(?=\/\/)/i, "");
  const root = withoutScheme(`${siteUrl}/`);
  const given = withoutScheme(written);
  const within = root.startsWith("//") && given.startsWith(root) ? given.slice(root.length) : given;
  const address = decodePercents(within).replace(/^(?:\.?\/)+/, "");
  const isOutside = /^(?:\/\/|[a-z][\w+.-]*:)/i.test(within) || /(?:^|\/)\.\.?(?:\/|$)|[\\\p{Cc}]/u.test(address);
  if (!isOutside) return address.replace(/\/{2,}/g, "/");
  throw new SiteError(`the old address ${written} is not within the site`, {
    ...placeOf(post, written),
    fix: "Write it from the site's root, as in /2019/old-name/.",
  });
}

/** Hosts serve only these as pages, so any other name becomes a folder. pelican-alias keeps every name. */
function pathOf(address: string, keepsName: boolean): string {
  if (address === "" || address.endsWith("/")) return `${address}index.html`;
  return keepsName || /\.x?html?$/i.test(address) ? address : `${address}/index.html`;
}

export function aliasesOf(
  post: Content,
  { SITEURL, ALIAS_DELIMITER }: { SITEURL: string; ALIAS_DELIMITER: string },
  host: Pick<Host, "warn" | "isPelican">,
): Alias[] {
  const byPath = new Map<string, Alias>();
  for (const field of FIELDS) {
    for (const value of split(post.metadata[field], ALIAS_DELIMITER)) {
      if (typeof value === "object" && value !== null)
        throw new SiteError(`${field} must be an address, or a list of addresses`, placeOf(post, field));
      const written = String(value ?? "")
        .trim()
        .replace(/^- +/, "")
        .replace(/^(["'])(.*)\1$/, "$2");
      if (!written) continue;
      if (/[?#]/.test(written)) {
        host.warn(`the old address ${written} has a ? or a #, so no page can stand for it`, {
          ...placeOf(post, written),
          fix: "Redirect it in your web server's settings, and take it out of the header.",
        });
        continue;
      }
      const address = addressOf(written, post, SITEURL);
      const path = pathOf(address, host.isPelican && field === "alias");
      // A post may name the address that it has, as one that is exported from another generator often does.
      if (path !== post.save_as && !byPath.has(path)) byPath.set(path, { field, written, address, path });
    }
  }
  return [...byPath.values()];
}
