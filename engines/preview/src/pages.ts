/** The little HTML that the dev server adds of its own. */
import type { Fault } from "@site/text";
import { escapeHtml, insertIntoHead } from "@site/text";

export const CLIENT_PATH = "/__site/client.js";
export const EVENTS_PATH = "/__site/events";

/** A hidden tab lets go of its connection, as a browser allows only six to one server. */
export const CLIENT_SCRIPT: string = `(() => {
  let seen = JSON.parse(document.currentScript.dataset.versions);
  let events;
  const swapStyles = () => {
    for (const link of document.querySelectorAll('link[rel~="stylesheet"]')) {
      const url = new URL(link.href);
      if (url.origin !== location.origin) continue;
      url.searchParams.set("site-reload", Date.now());
      link.href = url;
    }
  };
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("${EVENTS_PATH}");
    events.onmessage = ({ data }) => {
      const now = JSON.parse(data);
      if (now.pages !== seen.pages) location.reload();
      else if (now.styles !== seen.styles) swapStyles();
      seen = now;
    };
  };
  document.addEventListener("visibilitychange", listen);
  addEventListener("pagehide", () => events?.close());
  addEventListener("pageshow", listen);
  listen();
})();
`;

/** They go up with each change, which is how a page knows that it is behind. */
export interface Versions {
  pages: number;
  styles: number;
}

function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title></head>
<body style="font:18px/1.6 system-ui,sans-serif;max-width:40em;margin:3em auto;padding:0 1em"><h1>${title}</h1>${body}</body></html>
`;
}

export function notFoundPage(pathname: string): string {
  return page(
    "Not found",
    `<p>The site has nothing at <code>${escapeHtml(pathname)}</code>.</p><p><a href="/">Home</a></p>`,
  );
}

/** A page of links. Their addresses start from the root. */
export function linksPage(title: string, links: { url: string; text: string }[]): string {
  const items = links.map(({ url, text }) => `<li><a href="/${escapeHtml(url)}">${escapeHtml(text)}</a></li>`);
  return page(escapeHtml(title), items.length > 0 ? `<ul>${items.join("")}</ul>` : "<p>There are none.</p>");
}

function faultHtml({ file, line, origin, message, excerpt, fix }: Fault): string {
  const part = (style: string, text: string | undefined): string =>
    text ? `<div style="margin:.5em 0;${style}">${escapeHtml(text)}</div>` : "";
  return [
    '<div style="max-width:56em;margin:0 auto 1.5em;padding:1em 1.5em;background:#22262b;border-left:4px solid #ff7b72">',
    part(
      "color:#79c0ff;font-weight:bold",
      [file && (line ? `${file}:${line}` : file), origin].filter(Boolean).join(" · "),
    ),
    part("", message),
    part("padding:.5em 1em;background:#14171a", excerpt && `${line ?? ""} | ${excerpt}`),
    part("color:#7ee787", fix && `Fix: ${fix}`),
    "</div>",
  ].join("");
}

function overlay(faults: Fault[]): string {
  const style =
    "all:initial;position:fixed;inset:0;z-index:2147483647;overflow:auto;padding:3em 1em;background:#0d1117ee;color:#f0f3f6;font:15px/1.5 ui-monospace,monospace;white-space:pre-wrap;overflow-wrap:anywhere";
  return `<div id="site-error-overlay" role="alert" style="${style}">${faults.map(faultHtml).join("")}</div>`;
}

/** Adds live reload to a page, and the faults over it. */
export function withPreviewTools(html: string, faults: Fault[], versions: Versions): string {
  const script = `<script src="${CLIENT_PATH}" data-versions="${escapeHtml(JSON.stringify(versions))}" defer></script>`;
  return (
    insertIntoHead(html || page("The page could not be built", ""), script) + (faults.length > 0 ? overlay(faults) : "")
  );
}
