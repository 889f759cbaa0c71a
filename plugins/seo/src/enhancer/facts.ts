import { type Content, type Group, type Output, type Outputs, plainText, titleText } from "@site/core";
import { fileAddress, isAbsolute } from "../addresses.ts";
import { field } from "../fields.ts";
import type { SeoSettings } from "../settings.ts";
import { decodeText } from "../tags.ts";

export interface SiteFacts {
  settings: SeoSettings;
  /** The address of a category's page, or "" if it has none. */
  addressOf(category: Group): string;
  name: string;
  logo: string;
  /** With its final slash. */
  address: string;
}

/** What the tags say of a page, as plain text. Whatever is not known is empty. */
export interface PageFacts {
  content: Content | undefined;
  title: string;
  description: string;
  address: string;
  image: string;
  /** ISO 8601. */
  published: string;
  modified: string;
  section: string;
  tags: string[];
}

const LONGEST_EXCERPT = 160;
const UNDATED_YEAR = 9999;

export function siteFacts(settings: SeoSettings, outputs: Outputs): SiteFacts {
  const { SITEURL, SITENAME, LOGO } = settings;
  const address = isAbsolute(SITEURL) ? `${SITEURL}/` : "";
  const categoryPages = new Map<Group, Output | undefined>();
  return {
    settings,
    addressOf(category) {
      if (!categoryPages.has(category)) categoryPages.set(category, outputs.get(category.save_as));
      const page = categoryPages.get(category);
      return page ? address + page.url : "";
    },
    name: titleText(SITENAME),
    logo: typeof LOGO === "string" ? fileAddress(LOGO, SITEURL) : "",
    address,
  };
}

/** At least `length` characters of text, if there are as many, without reading the rest. */
function startOfText(html: string, length: number): string {
  for (let size = length * 1.5; ; size *= 4) {
    const start = html.slice(0, size);
    const cutTag = start.lastIndexOf("<");
    const text = plainText(size < html.length && cutTag > start.lastIndexOf(">") ? start.slice(0, cutTag) : start);
    if (text.length >= length || size >= html.length) return text;
  }
}

function excerpt({ metadata, content }: Content): string {
  // The margin keeps an entity that was cut in two out of the excerpt.
  const text = startOfText(typeof metadata.summary === "string" ? metadata.summary : content, LONGEST_EXCERPT + 10);
  if (text.length <= LONGEST_EXCERPT) return text;
  const most = LONGEST_EXCERPT - "...".length;
  const space = text.lastIndexOf(" ", most);
  return `${space > most / 2 ? text.slice(0, space) : text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}...`;
}

/** `shownTitle` stands in for a list, which has no title but the theme's. */
export function pageFacts(output: Output, shownTitle: string, { settings, address, name }: SiteFacts): PageFacts {
  const { content } = output;
  const date = content?.date;
  const image = field(content, "image", settings) || field(content, "og_image", settings);
  return {
    content,
    title: content ? titleText(content.title) : decodeText(shownTitle) || name,
    description: field(content, "description", settings) || (content ? excerpt(content) : ""),
    address: address && address + output.url,
    image: fileAddress(image, settings.SITEURL),
    published: date && date.year < UNDATED_YEAR ? date.isoformat() : "",
    modified: content?.modified?.isoformat() ?? "",
    section: content?.kind === "article" && content.category ? titleText(content.category.name) : "",
    tags: content?.tags.map((tag) => titleText(tag.name)) ?? [],
  };
}
