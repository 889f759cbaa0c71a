import { type Content, titleText } from "@site/core";
import { attribute, tagScanner } from "../tags.ts";
import type { PageFacts, SiteFacts } from "./facts.ts";

const CONTEXT = "https://schema.org";
const ARTICLE_TYPE = /["']@type["']\s*:\s*(?:\[[^\]]*?)?["']\w*(?:Article|Posting)["']/;
const scanScripts = tagScanner();

function article(content: Content, page: PageFacts, site: SiteFacts): object {
  const authors = content.authors.map((author) => ({ "@type": "Person", name: titleText(author.name) }));
  return {
    "@context": CONTEXT,
    "@type": "Article",
    headline: page.title,
    description: page.description || undefined,
    image: page.image || undefined,
    datePublished: page.published || undefined,
    dateModified: page.modified || undefined,
    author: authors.length > 1 ? authors : authors[0],
    publisher: {
      "@type": "Organization",
      name: site.name,
      logo: site.logo ? { "@type": "ImageObject", url: site.logo } : undefined,
    },
    articleSection: page.section || undefined,
    inLanguage: content.lang.replaceAll("_", "-"),
    mainEntityOfPage: page.address || undefined,
  };
}

/** The site, the category if it has a page, and the page itself. A URL's folders need not be pages. */
function breadcrumbs(content: Content, page: PageFacts, site: SiteFacts): object {
  const trail = [[site.name, site.address]];
  const category = page.section && content.category && site.addressOf(content.category);
  if (category) trail.push([page.section, category]);
  if (page.address !== site.address) trail.push([page.title, page.address]);
  return {
    "@context": CONTEXT,
    "@type": "BreadcrumbList",
    itemListElement: trail.map(([name, item], index) => ({ "@type": "ListItem", position: index + 1, name, item })),
  };
}

function script(data: object): string {
  // With no `<`, no text can close the script or open a comment in it.
  return `<script type="application/ld+json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>\n`;
}

/** The theme's own JSON-LD, which may be anywhere in the page. */
function existingData(html: string): string {
  let data = "";
  if (html.includes("+json")) {
    scanScripts(html, (tag) => {
      if (attribute(tag, "type") === "application/ld+json") data += tag.text;
    });
  }
  return data;
}

/** The JSON-LD scripts that the page lacks. */
export function structuredData(html: string, page: PageFacts, site: SiteFacts): string {
  const { content } = page;
  if (!content) return "";
  const existing = existingData(html);
  let scripts = "";
  if (content.kind === "article" && !ARTICLE_TYPE.test(existing)) scripts += script(article(content, page, site));
  if (site.address && !existing.includes("BreadcrumbList")) scripts += script(breadcrumbs(content, page, site));
  return scripts;
}
