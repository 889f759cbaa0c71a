import { open, readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { lookup } from "mrmime";
import { type Versions, withPreviewTools } from "./pages.ts";
import { PREVIEW_ORIGIN, type Resource } from "./resource.ts";

/** What the table of types leaves out. */
const MORE_TYPES: Record<string, string> = {
  ico: "image/x-icon",
  eot: "application/vnd.ms-fontobject",
  ipynb: "application/x-ipynb+json",
  flac: "audio/flac",
  tar: "application/x-tar",
};

function contentType(file: string, body: unknown): string {
  const unnamed =
    typeof body !== "string"
      ? "application/octet-stream"
      : /^\s*<(?:!doctype )?html/i.test(body)
        ? "text/html"
        : "text/plain";
  const type =
    MORE_TYPES[path.extname(file).slice(1).toLowerCase()] ?? (path.extname(file) ? lookup(file) : undefined) ?? unnamed;
  return /^text\/|[/+](?:xml|json)$/.test(type) ? `${type}; charset=utf-8` : type;
}

/** Writes the head of a response, and gives the bytes to send: all, those of a range, or none. */
function writeHead(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  size: number,
): { start: number; end: number } | undefined {
  const [, from, to] = (status === 200 && /^bytes=(\d*)-(\d*)$/.exec(request.headers.range ?? "")) || [];
  const isRange = Boolean(from || to);
  const start = !isRange ? 0 : from ? Number(from) : Math.max(size - Number(to), 0);
  const end = from && to ? Math.min(Number(to), size - 1) : size - 1;
  response.setHeader("Accept-Ranges", "bytes");
  if (isRange && start > end) response.writeHead(416, { "Content-Range": `bytes */${size}` });
  else
    response.writeHead(isRange ? 206 : status, {
      "Content-Length": end - start + 1,
      ...(isRange && { "Content-Range": `bytes ${start}-${end}/${size}` }),
    });
  return request.method === "HEAD" || start > end ? undefined : { start, end };
}

async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  file: string,
): Promise<void> {
  const handle = await open(file);
  try {
    const range = writeHead(request, response, status, (await handle.stat()).size);
    if (range) await pipeline(handle.createReadStream({ ...range, autoClose: false }), response);
    else response.end();
  } finally {
    await handle.close();
  }
}

export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  resource: Resource,
  origin: string,
  versions: Versions,
): Promise<void> {
  if (resource.kind === "redirect") {
    const location =
      resource.location.split("/").map(encodeURIComponent).join("/") + (/\?.*/.exec(request.url ?? "")?.[0] ?? "");
    response.writeHead(302, { Location: location }).end();
    return;
  }
  const { status, faults } = resource;
  const type = contentType(resource.path, resource.kind === "body" && resource.body);
  const isHtml = type.startsWith("text/html");
  response.setHeader("Content-Type", type);
  if (resource.kind === "file" && !isHtml) return sendFile(request, response, status, resource.file);

  let body = resource.kind === "file" ? await readFile(resource.file, "utf8") : resource.body;
  if (typeof body === "string") {
    body = body.replaceAll(PREVIEW_ORIGIN, origin);
    if (isHtml) body = withPreviewTools(body, faults, versions);
  }
  const bytes = Buffer.from(body);
  const range = writeHead(request, response, isHtml && faults.length > 0 ? 500 : status, bytes.length);
  response.end(range && bytes.subarray(range.start, range.end + 1));
}
