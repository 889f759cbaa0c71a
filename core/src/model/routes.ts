import { decodePercents, isLocalAddress } from "@site/text";
import type { Content } from "../contracts/content.ts";
import { urlOfPath } from "../files/urls.ts";

/** What links to a page say, and its path in the output folder. */
export type Route = Pick<Content, "url" | "save_as">;

const routeSettings = (start: string) =>
  [
    { url: `${start}_URL`, save_as: `${start}_SAVE_AS` },
    { url: `${start}_LANG_URL`, save_as: `${start}_LANG_SAVE_AS` },
  ] as const;
/** The names of the patterns: by kind, then for drafts, then for other languages. */
export const ROUTE_SETTINGS = {
  article: [routeSettings("ARTICLE"), routeSettings("DRAFT")],
  page: [routeSettings("PAGE"), routeSettings("DRAFT_PAGE")],
} as const;

/** The files that a web server may answer a decoded address with, the likeliest first. */
export function filesAt(address: string): [string, ...string[]] {
  if (/(?:^|\/)$/.test(address)) return [`${address}index.html`];
  const folder = `${address}/index.html`;
  return /\.[a-z]\w{1,4}$/i.test(address) ? [address, folder, `${address}.html`] : [folder, address, `${address}.html`];
}

/** Where a header gives only one half of a route, and the `usual` other half does not fit it, the half that does. */
export function otherHalf(field: keyof Route, given: string, usual: string): string {
  const { url, save_as } = field === "url" ? { url: usual, save_as: given } : { url: given, save_as: usual };
  const files = filesAt(decodePercents(url).replace(/^\/+/, ""));
  if (!given || !usual || files.includes(save_as) || !isLocalAddress(url) || /[#?]/.test(url)) return usual;
  return field === "url" ? urlOfPath(save_as) : files[0];
}
