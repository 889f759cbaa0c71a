import { attributesOf, type Piece, scanHtml } from "@site/text";

const HEAD_TAGS = new Set(["html", "head", "title", "meta", "link", "base", "style", "script", "noscript"]);

function join(pieces: Piece[]): string {
  return pieces.map((piece) => piece.html).join("");
}

function findTag(pieces: Piece[], kind: Piece["kind"], name: string): number {
  return pieces.findIndex((piece) => piece.kind === kind && piece.name === name);
}

/** Where the content starts: after `<body>` or, as that tag is optional, at the first thing that no head holds. */
function bodyStart(pieces: Piece[]): number {
  const tag = findTag(pieces, "open", "body");
  if (tag >= 0) return tag + 1;
  let inTitle = false;
  const start = pieces.findIndex(({ kind, name, html }) => {
    if (name === "title") inTitle = kind === "open";
    if (inTitle || kind === "opaque") return false;
    return kind === "text" ? html.trim() !== "" : !HEAD_TAGS.has(name);
  });
  return start < 0 ? pieces.length : start;
}

function readHead(head: Piece[]): Record<string, unknown> {
  const fields = new Map<string, string[]>();
  for (const tag of head.filter(({ kind, name }) => kind === "open" && name === "meta")) {
    const attributes = attributesOf(tag);
    const name = (attributes.get("name") ?? /^status$/i.exec(attributes.get("property") ?? "")?.[0])
      ?.trim()
      .toLowerCase();
    if (!name) continue;
    const key = name === "keywords" ? "tags" : name;
    const values = fields.get(key) ?? [];
    // `contents` is a misspelling that Pelican once asked for, and still reads.
    values.push(attributes.get("content") ?? attributes.get("contents") ?? attributes.get("value") ?? "");
    fields.set(key, values);
  }

  const titleStart = findTag(head, "open", "title");
  if (titleStart >= 0) {
    const title = head.slice(titleStart, findTag(head, "close", "title"));
    fields.set("title", [join(title.filter(({ kind }) => kind === "text")).trim()]);
  }
  return Object.fromEntries([...fields].map(([key, values]) => [key, values.length > 1 ? values : values[0]]));
}

/** The `<title>` and `<meta>` tags of a page as fields, and its body as it is written. */
export function splitHtmlDocument(text: string): { metadata: Record<string, unknown>; content: string } {
  const pieces = scanHtml(text);
  const start = bodyStart(pieces);
  const body = pieces.slice(start);
  const end = body.findIndex(({ kind, name }) => kind === "close" && (name === "body" || name === "html"));
  return { metadata: readHead(pieces.slice(0, start)), content: join(end < 0 ? body : body.slice(0, end)) };
}
