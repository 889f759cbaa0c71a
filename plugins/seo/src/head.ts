import { attribute, decodeText, type Tag, tagScanner } from "./tags.ts";

/** What the theme has put in a page's head. */
export interface Head {
  title: string;
  /** By name or property, in lower case. */
  metas: Map<string, Tag>;
  canonical: Tag | undefined;
}

const scanHead = tagScanner("meta", "link", "body");

export function readHead(html: string): Head {
  const head: Head = { title: "", metas: new Map(), canonical: undefined };
  scanHead(html, (tag) => {
    if (tag.name === "title") head.title ||= decodeText(tag.text);
    else if (tag.name === "link" && /\bcanonical\b/i.test(attribute(tag, "rel") ?? "")) head.canonical ??= tag;
    else if (tag.name === "meta") {
      for (const key of [attribute(tag, "name"), attribute(tag, "property")]) {
        if (key && !head.metas.has(key.toLowerCase())) head.metas.set(key.toLowerCase(), tag);
      }
    }
    return tag.name !== "body";
  });
  return head;
}
