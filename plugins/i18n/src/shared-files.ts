/** Leads a subsite's pages to the files that only the main site has. */
import path from "node:path";
import { findAddresses, type Host, type Outputs } from "@site/core";

interface Sites {
  /** The subsite's folder, and the two sites' addresses. */
  folder: string;
  siteurl: string;
  mainUrl: string;
  whole(): Outputs | undefined;
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address.replace(/[?#].*/, ""));
  } catch {
    return address;
  }
}

/** A theme writes `{{ SITEURL }}/logo.png` in every language. This also makes `/fr/../a.html` plain `/a.html`. */
export function linkToSharedFiles(host: Host, isRelative: boolean, { folder, siteurl, mainUrl, whole }: Sites): void {
  if (siteurl !== `${mainUrl}/${folder}`) return;
  const up = `${path.posix.relative(`/${folder}`, "/")}/`;
  host.hooks.page_rendered.tap({ name: "i18n", stage: 1000 }, (html, output) => {
    const toRoot = "../".repeat(output.path.split("/").length - 1);
    const isShared = (file: string): boolean => !whole()?.get(`${folder}/${file}`) && Boolean(whole()?.get(file)?.file);
    let [result, end] = ["", 0];
    for (const { text, start } of findAddresses(html)) {
      const isFull = text.startsWith(`${siteurl}/`) || !isRelative;
      const [own, main] = isFull ? [`${siteurl}/`, `${mainUrl}/`] : [toRoot || "./", toRoot + up];
      if (!text.startsWith(own) || start < end) continue;
      const rest = text.slice(own.length);
      if (!rest.startsWith(up) && !isShared(decoded(rest))) continue;
      result += html.slice(end, start) + main;
      end = start + own.length + (rest.startsWith(up) ? up.length : 0);
    }
    return result + html.slice(end);
  });
}
