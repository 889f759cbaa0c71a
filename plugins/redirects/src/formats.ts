/** A redirect as a page, and as a rule for the host. */
import { type Content, escapeHtml, type Settings, titleText } from "@site/core";

export interface Redirect {
  /** The old address: decoded, after `SITEURL/`. */
  from: string;
  /** Of its page in the output. */
  path: string;
  post: Content;
  settings: Pick<Settings, "SITEURL" | "RELATIVE_URLS">;
}

/** A refresh would lose the `#section` of the old link. */
const SCRIPT =
  'if (location.hash) location.replace(document.querySelector("link").href.split("#")[0] + location.hash);';

export const isExternal = (url: string): boolean => /^https?:\/\//i.test(url);

/** Keeps the escapes that are there. */
const encode = (url: string): string =>
  encodeURI(Buffer.from(url).toString())
    .replace(/%25(?=[\da-f]{2})/gi, "%")
    .replaceAll("'", "%27");

const targetOf = ({ url }: Content, root: string): string =>
  encode(isExternal(url) ? url : `${root}/${url.replace(/^\/+/, "")}`);

export function redirectPage({ path, post, settings }: Redirect): string {
  const upwards = "../".repeat(path.split("/").length - 1).slice(0, -1) || ".";
  const target = escapeHtml(targetOf(post, settings.RELATIVE_URLS ? upwards : settings.SITEURL));
  const title = escapeHtml(titleText(post.title)) || target;
  return `<!DOCTYPE html>
<html lang="${escapeHtml(post.lang.replaceAll("_", "-"))}">
<head>
<meta charset="utf-8">
<title>${title}</title>
<link rel="canonical" href="${target}">
<script>${SCRIPT}</script>
<meta http-equiv="refresh" content="0; url=${target}">
</head>
<body><p><a href="${target}">${title}</a></p></body>
</html>
`;
}

/** In a rule, these would stand for any text. */
const literal = (path: string): string => path.replaceAll("*", "%2A").replaceAll(":", "%3A");

/** Netlify prefers a file to a rule, unless the rule is forced. Other hosts do not know the mark. */
export function redirectRules(redirects: Redirect[], isForced: boolean): string {
  const lines = redirects.map(({ from, post, settings }) => {
    const folder = settings.SITEURL.replace(/^(?:\w+:)?\/\/[^/]*/, "");
    const source = literal(encode(`${folder}/${from.replace(/[%?#]/g, encodeURIComponent)}`));
    const target = targetOf(post, folder);
    return `${source} ${isExternal(target) ? target : literal(target)} 301${isForced ? "!" : ""}\n`;
  });
  return lines.join("");
}
