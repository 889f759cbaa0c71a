import { buildSite } from "@site/core/testing";
import { parse } from "parse5";
import robotsParser from "robots-parser";

export const post = (title, header = "") => `Title: ${title}\nDate: 2020-01-01\n${header}\nText`;

export function build({ settings = {}, files = {}, ...options } = {}) {
  return buildSite({
    plugins: ["robots"],
    files: { "content/a.md": post("A"), ...files },
    settings: { SITEURL: "https://example.org", ...settings },
    ...options,
  });
}

/** What an outside parser makes of the built robots.txt. */
export function readRobots(outputs) {
  const robots = robotsParser("https://example.org/robots.txt", outputs["robots.txt"]);
  return {
    allows: (crawler, path = "/a.html") => robots.isAllowed(`https://example.org${path}`, crawler),
    delay: (crawler) => robots.getCrawlDelay(crawler),
    sitemaps: robots.getSitemaps(),
  };
}

/** The content of each robots meta tag that a browser would find in the head. */
export function robotsTags(html) {
  const head = parse(html)
    .childNodes.at(-1)
    .childNodes.find((node) => node.nodeName === "head");
  return head.childNodes
    .map((node) => Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value])))
    .filter((attributes) => attributes.name?.toLowerCase() === "robots")
    .map((attributes) => attributes.content);
}
