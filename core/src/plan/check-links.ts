/** Warns of the links in articles and pages that lead to no output. */
import { decodeEntities, decodePercents, escapeRegex, filesAt, globRegex, memoised } from "@site/text";
import type { Report } from "../faults/report.ts";
import { findLine } from "../files/text-file.ts";
import type { ContentItem } from "../model/content.ts";
import type { SiteModel } from "../model/site.ts";
import type { OutputList } from "./output-list.ts";

/** Finding a link's line reads its source again, so only so many get one. */
const MOST_SEARCHES = 200;
const OR_IGNORE = "If something else serves it, add it to IGNORE_LINKS.";
const PROBLEMS = {
  unpublished: ["a source that is not published", "Publish that source, or take the link out."],
  absent: ["no file in the content folder", "Check the path. A file that is no article or page needs {static}."],
  outside: ["no file in the content folder", "Move the file there, or name it in STATIC_PATHS."],
  dead: [
    "nothing in the site",
    `Correct it, or link to a source with {filename} and to a file with {static}. ${OR_IGNORE}`,
  ],
} as const;

/** Tells whether an address, from a path that starts at the host, is an output's. */
function lookUpIn(outputs: OutputList, root: URL): (address: URL) => boolean {
  let urls: Set<string> | undefined;
  return ({ pathname }) => {
    const url = `${pathname}/`.startsWith(root.pathname) ? pathname.slice(root.pathname.length) : undefined;
    // A site in a folder cannot know what else its host serves. It can tell when the folder was forgotten.
    const file = decodePercents(url ?? pathname.slice(1)).replace(/\/{2,}/g, "/");
    const names = filesAt(file);
    const isThere = names.some((name) => outputs.get(name));
    if (url === undefined) return !isThere || file === "" || outputs.project.facts.subsite !== undefined;
    if (isThere || outputs.folders.some(({ prefix }) => `${file}/`.startsWith(prefix))) return true;
    urls ??= new Set(Array.from(outputs, (output) => output.url));
    return urls.has(url) || names.some((name) => outputs.isForeign(name));
  };
}

export function checkLinks(site: SiteModel, outputs: OutputList, report: Report): void {
  const { SITEURL, IGNORE_LINKS } = site.settings;
  const root = new URL(URL.canParse(`${SITEURL}/`, "http://host") ? `${SITEURL}/` : "/", "http://host");
  const isOutput = lookUpIn(outputs, root);
  const ignored = IGNORE_LINKS.map(globRegex);
  const isDead = (address: string, page: string = ""): boolean => {
    const base = URL.canParse(page, root.href) ? new URL(page, root) : root;
    const url = URL.canParse(address, base.href) ? new URL(decodeEntities(address), base) : undefined;
    return url?.host === root.host && !ignored.some((pattern) => pattern.test(url.pathname)) && !isOutput(url);
  };
  // Many posts have the same link, and one from the root is the same on every page.
  const isDeadFromRoot = memoised((address) => isDead(address));
  let searches = 0;
  const warn = ({ source_path: file }: ContentItem, message: string, fix: string, written: string): void => {
    const pattern = (): RegExp =>
      new RegExp([written, decodePercents(decodeEntities(written))].map(escapeRegex).join("|"), "i");
    report.warn(message, { file, ...(searches++ < MOST_SEARCHES && findLine(file, pattern())), fix });
  };

  for (const { item, link, address, problem } of site.doubtfulLinks) {
    if (ignored.some((pattern) => pattern.test(link.target))) continue;
    if (address?.startsWith("/") ? !isDeadFromRoot(address) : address && !isDead(address, item.url)) continue;
    const [what, fix] = PROBLEMS[problem ?? "dead"];
    const written = link.kind === "plain" ? link.target : `{${link.kind}}${link.target}`;
    const isList = address !== undefined && link.kind !== "plain";
    const sought = link.kind === "plain" || link.text.startsWith("{") ? written : link.target;
    if (isList)
      warn(item, `the link ${written} leads to no page`, `Name a ${link.kind} that a published article has.`, sought);
    else warn(item, `the link ${written}${link.suffix} leads to ${what}`, fix, sought);
  }
  for (const item of site.contents) {
    const { url, save_as } = item.metadata;
    if (item.status !== "published" || (url === undefined && save_as === undefined)) continue;
    if (url === "" && save_as === "")
      warn(item, "URL and Save_as are empty, so it has no page", "Delete both lines.", "save_as");
    else if (item.save_as && isDead(item.url))
      warn(
        item,
        `links to it say ${item.url}, but it is saved as ${item.save_as}`,
        `Set both URL and Save_as. ${OR_IGNORE}`,
        String(url ?? save_as),
      );
  }
  for (const item of site.translations as ContentItem[]) {
    for (const { kind, name, url, save_as } of item.category ? [item.category, ...item.tags] : item.tags) {
      if (save_as && isDead(url))
        warn(
          item,
          `only translations have the ${kind} ${name}, so it has no page`,
          "Give it to an original too, or use the original's.",
          name,
        );
    }
  }
}
