import type { Output } from "@site/core";
import { attribute, decodeText, detach, tagScanner } from "../tags.ts";
import type { LinkChecker } from "./links.ts";

/** What was seen on a rendered page. It holds no part of the page itself. */
export interface Inspection {
  output: Output;
  title: string;
  description: string;
  headings: number;
  /** Links from the text itself to the rest of the site; the theme's menus do not count. */
  internalLinks: number;
  /** The sources of images without an `alt` attribute. */
  imagesWithoutAlt: string[];
  brokenLinks: string[];
}

const LONGEST_SOURCE = 120;
const scanPage = tagScanner("a", "img", "h1", "meta", "base", "svg");
const scanLinks = tagScanner("a");

function countInternalLinks({ content, url }: Output, links: LinkChecker): number {
  let count = 0;
  scanLinks(content?.content ?? "", (tag) => {
    if (links.follow(attribute(tag, "href") ?? "", url).kind !== "elsewhere") count++;
  });
  return count;
}

export function inspect(html: string, output: Output, links: LinkChecker): Inspection {
  let title: string | undefined;
  let description = "";
  let headings = 0;
  let base = output.url;
  const imagesWithoutAlt: string[] = [];
  const brokenLinks = new Set<string>();
  const follow = (link = ""): void => {
    const destination = links.follow(link, base);
    if (destination.kind === "broken") brokenLinks.add(destination.path);
  };

  scanPage(html, (tag) => {
    switch (tag.name) {
      case "a":
        follow(attribute(tag, "href"));
        break;
      case "img": {
        const source = attribute(tag, "src") ?? "";
        if (!source.startsWith("data:")) follow(source);
        if (attribute(tag, "alt") === undefined) imagesWithoutAlt.push(detach(source.slice(0, LONGEST_SOURCE)));
        break;
      }
      case "h1":
        headings++;
        break;
      // From here on a <title> is a drawing's, not the page's.
      case "svg":
        title ??= "";
        break;
      case "title":
        title ??= detach(decodeText(tag.text));
        break;
      case "meta":
        if (attribute(tag, "name")?.toLowerCase() !== "description") break;
        description ||= detach((attribute(tag, "content") ?? "").replace(/\s+/g, " ").trim());
        break;
      case "base":
        base = attribute(tag, "href") ?? base;
    }
  });
  const internalLinks = countInternalLinks(output, links);
  return {
    output,
    title: title ?? "",
    description,
    headings,
    internalLinks,
    imagesWithoutAlt,
    brokenLinks: [...brokenLinks],
  };
}
