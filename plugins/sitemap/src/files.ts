import { escapeHtml } from "@site/core";
import type { Entry } from "./entries.ts";

// The limits of the sitemap protocol for one file, less room for the root element.
const MOST_URLS = 50_000;
const MOST_BYTES = 50 * 1024 * 1024 - 1024;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

function urlElement({ address, lastModified, frequency, priority, languages }: Entry): string {
  let xml = `<url><loc>${escapeHtml(address)}</loc>`;
  if (lastModified) xml += `<lastmod>${lastModified}</lastmod>`;
  xml += `<changefreq>${frequency}</changefreq><priority>${priority}</priority>`;
  for (const other of languages) {
    xml += `<xhtml:link rel="alternate" hreflang="${escapeHtml(other.lang)}" href="${escapeHtml(other.address)}"/>`;
  }
  return `${xml}</url>\n`;
}

function splitIntoParts(lines: string[]): string[] {
  const parts: string[] = [];
  let start = 0;
  let bytes = 0;
  lines.forEach((line, index) => {
    const size = Buffer.byteLength(line);
    if (index - start === MOST_URLS || bytes + size > MOST_BYTES) {
      parts.push(lines.slice(start, index).join(""));
      start = index;
      bytes = 0;
    }
    bytes += size;
  });
  return [...parts, lines.slice(start).join("")];
}

/** The text of each file by its path: one sitemap, or an index and its parts. */
export function sitemapFiles(
  entries: Entry[],
  format: "xml" | "txt",
  siteUrl: string,
  stylesheet?: string,
): Map<string, string> {
  const style = stylesheet
    ? `<?xml-stylesheet type="text/xsl" href="${escapeHtml(`${siteUrl}/${stylesheet}`)}"?>\n`
    : "";
  const prolog = DECLARATION + style;
  const parts =
    format === "txt"
      ? splitIntoParts(entries.map((entry) => `${entry.address}\n`))
      : splitIntoParts(entries.map(urlElement)).map(
          (urls) => `${prolog}<urlset ${NAMESPACE} xmlns:xhtml="http://www.w3.org/1999/xhtml">\n${urls}</urlset>\n`,
        );
  if (parts.length === 1) return new Map([[`sitemap.${format}`, parts.join("")]]);

  const files = new Map(parts.map((text, index) => [`sitemap-${index + 1}.${format}`, text]));
  const links = [...files.keys()].map((path) => `<sitemap><loc>${escapeHtml(`${siteUrl}/${path}`)}</loc></sitemap>\n`);
  return files.set("sitemap.xml", `${prolog}<sitemapindex ${NAMESPACE}>\n${links.join("")}</sitemapindex>\n`);
}
