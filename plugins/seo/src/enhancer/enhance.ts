import { escapeHtml, type Host, insertIntoHead, type Output } from "@site/core";
import { isAbsolute } from "../addresses.ts";
import { field } from "../fields.ts";
import { readHead } from "../head.ts";
import type { SeoSettings } from "../settings.ts";
import { attribute, replaceTag } from "../tags.ts";
import { pageFacts, type SiteFacts, siteFacts } from "./facts.ts";
import { type AddMeta, addSocialTags } from "./social.ts";
import { structuredData } from "./structured-data.ts";

function metaTag(key: string, content: string): string {
  const naming = key.startsWith("og:") || key.startsWith("article:") ? "property" : "name";
  return `<meta ${naming}="${key}" content="${escapeHtml(content)}">\n`;
}

function canonicalLink(address: string): string {
  return `<link rel="canonical" href="${escapeHtml(address)}">`;
}

function externalCanonical({ content }: Output, settings: SeoSettings, host: Host): string {
  const given = field(content, "external_canonical", settings);
  if (!given) return "";
  if (isAbsolute(given) && URL.canParse(given)) return new URL(given).href;
  host.warn(`external_canonical is not a full address, so it is ignored: ${given}`, {
    file: content?.source_path,
    fix: "Write it with its scheme and host, such as https://example.org/post.",
  });
  return "";
}

function enhance(html: string, output: Output, site: SiteFacts, host: Host): string {
  const head = readHead(html);
  const page = pageFacts(output, head.title, site);
  const external = externalCanonical(output, site.settings, host);
  const canonical = external || page.address;

  let added = canonical && !head.canonical ? `${canonicalLink(canonical)}\n` : "";
  const addMeta: AddMeta = (key, content) => {
    if (content && !head.metas.has(key)) added += metaTag(key, content);
  };
  addMeta("description", field(output.content, "description", site.settings));
  addSocialTags(page, site, addMeta);
  added += structuredData(html, page, site);

  // The theme's link would say the opposite of what the author asked, and two links cancel out.
  const overruled = external && head.canonical && attribute(head.canonical, "href") !== external && head.canonical;
  if (overruled) return insertIntoHead(replaceTag(html, overruled, canonicalLink(external)), added);
  return head.end === undefined ? insertIntoHead(html, added) : html.slice(0, head.end) + added + html.slice(head.end);
}

export function enhancePages(settings: SeoSettings, host: Host): void {
  let site: SiteFacts;
  host.hooks.outputs_planned.tap("seo", (outputs) => {
    site = siteFacts(settings, outputs);
    if (site.address || host.mode === "serve") return;
    host.warn(
      "Skipped canonical links, og:url, breadcrumbs and the site's own images in cards: they need full addresses, " +
        (settings.SITEURL ? `and SITEURL is only "${settings.SITEURL}"` : "and SITEURL is not set"),
      { fix: 'Set SITEURL, such as "https://example.org", for the build that you publish.' },
    );
  });
  // Late, so that a tag that another plugin adds is not written twice.
  host.hooks.page_rendered.tap({ name: "seo", stage: 100 }, (html, output) => enhance(html, output, site, host));
}
