import { anyCase, attribute, type Tag, tagScanner, tagWith } from "./tags.ts";

/** What the theme has put in a page's head. */
export interface Head {
  /** As it is written. */
  title: string;
  /** Those of the kinds that the enhancer writes, by name or property in lower case. */
  metas: Map<string, Tag>;
  canonical: Tag | undefined;
  /** Absent if the page has neither `</head>` nor `<body>`. */
  end?: number;
}

const scanHead = tagScanner(
  tagWith("meta", "description", "og:", "article:", "twitter:"),
  `${anyCase("link")}(?=[^>]*${anyCase("canonical")})`,
  anyCase("/head", "body"),
);

export function readHead(html: string): Head {
  const head: Head = { title: "", metas: new Map(), canonical: undefined };
  scanHead(html, (tag) => {
    if (tag.name === "title") head.title ||= tag.text.trim();
    else if (tag.name === "link" && /\bcanonical\b/i.test(attribute(tag, "rel") ?? "")) head.canonical ??= tag;
    else if (tag.name === "meta") {
      for (const key of [attribute(tag, "name"), attribute(tag, "property")]) {
        if (key && !head.metas.has(key.toLowerCase())) head.metas.set(key.toLowerCase(), tag);
      }
    }
    if (tag.name === "/head" || tag.name === "body") head.end = tag.start;
    return head.end === undefined;
  });
  return head;
}
