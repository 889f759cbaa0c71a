import { type Content, type Output, type Outputs, plainText } from "@site/core";
import { fileAddress, isAbsolute } from "../addresses.ts";
import { field, titleText } from "../fields.ts";
import type { SeoSettings } from "../settings.ts";

export interface SiteFacts {
  settings: SeoSettings;
  outputs: Outputs;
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
  return {
    settings,
    outputs,
    name: titleText(SITENAME),
    logo: typeof LOGO === "string" ? fileAddress(LOGO, SITEURL) : "",
    address: isAbsolute(SITEURL) ? `${SITEURL}/` : "",
  };
}

function excerpt(summary: string): string {
  const text = plainText(summary);
  if (text.length <= LONGEST_EXCERPT) return text;
  const space = text.lastIndexOf(" ", LONGEST_EXCERPT - 1);
  if (space > LONGEST_EXCERPT / 2) return `${text.slice(0, space)}…`;
  return `${text.slice(0, LONGEST_EXCERPT - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** `shownTitle` stands in for a list, which has no title but the theme's. */
export function pageFacts(output: Output, shownTitle: string, { settings, address, name }: SiteFacts): PageFacts {
  const { content } = output;
  const image = field(content, "image", settings) || field(content, "og_image", settings);
  return {
    content,
    title: content ? titleText(content.title) : shownTitle || name,
    description: field(content, "description", settings) || (content ? excerpt(content.summary) : ""),
    address: address && address + output.url,
    image: fileAddress(image, settings.SITEURL),
    published: content?.date && content.date.year < UNDATED_YEAR ? content.date.isoformat() : "",
    modified: content?.modified?.isoformat() ?? "",
    section: content?.kind === "article" && content.category ? titleText(content.category.name) : "",
    tags: content?.tags.map((tag) => titleText(tag.name)) ?? [],
  };
}
