import { randomUUID } from "node:crypto";

export const AUTHOR = "author@example.org";

/** An import block. Fields that are undefined are left out. */
export function block(fields, content) {
  return [
    "-----BEGIN IMPORT BLOCK-----",
    ...Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : [`${key}: ${value}`])),
    "-----BEGIN CONTENT BLOCK-----",
    content.replace(/\n$/, ""),
    "-----END CONTENT/IMPORT BLOCK-----",
  ].join("\n");
}

export function article(title, header = "", body = "Text.") {
  return `Title: ${title}\n${header.includes("Date:") ? "" : "Date: 2024-01-02\n"}${header && `${header}\n`}\n${body}\n`;
}

/** A MIME part, as bytes. Headers that are undefined are left out. */
export function part(headers, body) {
  const lines = Object.entries(headers).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}: ${value}\r\n`],
  );
  const bytes = typeof body === "string" ? Buffer.from(body.replace(/\r?\n/g, "\r\n")) : body;
  return Buffer.concat([Buffer.from(`${lines.join("")}\r\n`), bytes]);
}

export function mail(body, headers = {}) {
  return part(
    {
      From: `Author One <${AUTHOR}>`,
      Subject: "A post",
      Date: "Tue, 02 Jan 2024 10:00:00 +0000",
      "Message-ID": `<${randomUUID()}@example.org>`,
      "MIME-Version": "1.0",
      "Content-Type": "text/plain; charset=utf-8",
      ...headers,
    },
    body,
  );
}

export function multipart(kind, parts, headers = {}) {
  const body = parts.flatMap((bytes) => [Buffer.from("--limit\r\n"), bytes, Buffer.from("\r\n")]);
  return mail(Buffer.concat([...body, Buffer.from("--limit--\r\n")]), {
    "Content-Type": `multipart/${kind}; boundary=limit`,
    ...headers,
  });
}

export function text(body, type = "plain") {
  return part({ "Content-Type": `text/${type}; charset=utf-8` }, body);
}

export function base64(bytes) {
  return Buffer.from(bytes).toString("base64").replace(/.{76}/g, "$&\n");
}

export function attachment(name, bytes, headers = {}) {
  return part(
    {
      "Content-Type": "image/png",
      "Content-Disposition": name ? `attachment; filename*=utf-8''${encodeURIComponent(name)}` : "inline",
      "Content-Transfer-Encoding": "base64",
      ...headers,
    },
    base64(bytes),
  );
}

/** An article for `articles/misc/<name>.md`. */
export function post(name, fields = {}, headers = {}) {
  return mail(block({ type: "article", filename: `${name}.md`, ...fields }, article(name)), headers);
}

export function comment(words, fields = {}, headers = {}) {
  return mail(block({ type: "comment", slug: "old", ...fields }, words), headers);
}
