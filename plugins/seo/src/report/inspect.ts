import type { Output } from "@site/core";
import { anyCase, attribute, decodeText, detach, type Tag, tagScanner } from "../tags.ts";
import type { LinkChecker } from "./links.ts";
import type { PageScanner } from "./page-scanner.ts";

/** What was seen on a rendered page. It holds no part of the page itself. */
export interface Inspection {
  output: Output;
  title: string;
  /** Undefined if the page has no such tag. */
  description: string | undefined;
  headings: number;
  /** Their sources. */
  imagesWithoutAlt: string[];
  brokenLinks: string[];
}

const LONGEST_SOURCE = 120;
const scanLinks = tagScanner(anyCase("a"));
const scanImages = tagScanner(anyCase("img"));

/** Links from the text itself to the site, up to `most`. The theme's menus do not count. */
export function countInternalLinks({ content, url }: Output, links: LinkChecker, most: number = Infinity): number {
  let count = 0;
  scanLinks(content?.content ?? "", (tag) => {
    if (links.follow(attribute(tag, "href") ?? "", url).kind !== "elsewhere") count++;
    return count < most;
  });
  return count;
}

function sourceOf(image: Tag): string {
  return detach((attribute(image, "src") ?? "").slice(0, LONGEST_SOURCE));
}

/** In a theme an empty `alt` marks decoration. In the text it is what Markdown makes of `![](a.png)`. */
function imagesWithEmptyAlt(text: string): string[] {
  const sources: string[] = [];
  scanImages(text, (tag) => {
    const isDecoration = /^(?:none|presentation)$/.test(attribute(tag, "role") ?? "");
    if (attribute(tag, "alt")?.trim() === "" && !isDecoration) sources.push(sourceOf(tag));
  });
  return sources;
}

export function inspect(html: string, output: Output, links: LinkChecker, scanner: PageScanner): Inspection {
  let title: string | undefined;
  let description: string | undefined;
  let headings = 0;
  let hasEmptyAlt = false;
  let base = output.url;
  let imagesWithoutAlt: string[] = [];
  const brokenLinks = new Set<string>();
  const follow = (link = ""): void => {
    const destination = links.follow(link, base);
    if (destination.kind === "broken") brokenLinks.add(destination.path);
    else scanner.noteSound(link);
  };

  scanner.scan(html, (tag) => {
    switch (tag.name) {
      case "a":
        follow(attribute(tag, "href"));
        break;
      case "img": {
        const source = attribute(tag, "src") ?? "";
        if (!source.startsWith("data:")) follow(source);
        const alt = attribute(tag, "alt");
        if (alt === undefined) imagesWithoutAlt.push(sourceOf(tag));
        hasEmptyAlt ||= alt?.trim() === "";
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
  if (hasEmptyAlt) imagesWithoutAlt = imagesWithoutAlt.concat(imagesWithEmptyAlt(output.content?.content ?? ""));
  return { output, title: title ?? "", description, headings, imagesWithoutAlt, brokenLinks: [...brokenLinks] };
}
