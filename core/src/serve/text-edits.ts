/** Most saves change only the words of a post. Where nothing else can follow from them, the last plan still holds. */
import { isDeepStrictEqual } from "node:util";
import { findDraftMark } from "@site/markdown";
import { beforeMoreMarker } from "@site/text";
import { mapLeaves } from "../data/records.ts";
import { CORE_NAME } from "../host/manifest.ts";
import type { Project } from "../host/project.ts";
import type { SiteModel } from "../model/site.ts";
import type { ReadSource } from "../read/read-sources.ts";

/** These have fired again by now. A tap of any other hook may have seen the old text. */
const FIRED_AGAIN = /^(?:ports_missing|initialized|source_read|(?:sources|readers|shortcodes|markdown)_init)$/;

/** True if no code but the core's gets hold of an article or a page. */
function isCoresAlone({ registry, settings }: Pick<Project, "registry" | "settings">): boolean {
  const taps = [...registry.tapped].flatMap(([owner, hooks]) => (owner === CORE_NAME ? [] : [...hooks]));
  const { ARTICLE_ORDER_BY, PAGE_ORDER_BY, ARTICLE_TRANSLATION_ID, PAGE_TRANSLATION_ID } = settings;
  const fields = [ARTICLE_ORDER_BY, PAGE_ORDER_BY, ARTICLE_TRANSLATION_ID, PAGE_TRANSLATION_ID];
  let hasFunction = false;
  mapLeaves(settings, (leaf) => {
    hasFunction ||= typeof leaf === "function";
  });
  return taps.every((hook) => FIRED_AGAIN.test(hook)) && !hasFunction && !/content|summary/.test(String(fields));
}

/** All that the model and the plan take from a source. */
function effectOf({ kind, path, modifiedAt, result }: ReadSource, site: SiteModel): unknown {
  const html = result?.content ?? "";
  const links = site.links.linksIn(html).map(({ text, isLive }) => [text, isLive]);
  const marks = [findDraftMark({}, html), beforeMoreMarker(html) === undefined];
  return [kind, path, modifiedAt, result?.metadata, links, marks];
}

/** Puts the edited texts into the earlier site. False, with nothing changed, if it must be planned again. */
export function takeTextEdits(
  earlier: { project: Project; sources: ReadSource[]; site: SiteModel },
  project: Pick<Project, "registry" | "settings">,
  sources: ReadSource[],
): boolean {
  const { site } = earlier;
  if (!isCoresAlone(project) || !isCoresAlone(earlier.project) || sources.length !== earlier.sources.length)
    return false;
  if (!isDeepStrictEqual(project.settings, earlier.project.settings)) return false;
  const edits = sources.flatMap((source, index) => {
    const before = earlier.sources[index] as ReadSource;
    return source === before ? [] : { source, before };
  });
  if (!edits.every(({ source, before }) => isDeepStrictEqual(effectOf(source, site), effectOf(before, site))))
    return false;
  const texts = new Map(edits.map(({ source }) => [source.path, source.result?.content]));
  for (const item of site.contents) {
    const html = texts.get(item.source_path);
    if (html !== undefined) item.content = site.links.resolved(item, html);
  }
  return true;
}
