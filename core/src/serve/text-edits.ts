/** Most saves change only the words of a post. Where nothing else can follow from them, the last plan still holds. */
import { isDeepStrictEqual } from "node:util";
import { findDraftMark } from "@site/markdown";
import { beforeMoreMarker, type Fault } from "@site/text";
import { mapLeaves } from "../data/records.ts";
import { CORE_NAME } from "../host/manifest.ts";
import type { Project } from "../host/project.ts";
import type { SiteModel } from "../model/site.ts";
import type { OutputList } from "../plan/output-list.ts";
import type { ReadSource } from "../read/read-sources.ts";
import { calendarOf } from "../settings/calendar.ts";

export interface KeptPlan {
  project: Project;
  sources: ReadSource[];
  site: SiteModel;
  outputs: OutputList;
  /** Those of the model and the plan. */
  warnings: Fault[];
}

/** The hooks up to the end of reading, which fire after every edit. A tap of any other may have seen the old text. */
const EARLY_HOOK = /^(?:ports_missing|initialized|source_read|(?:sources|readers|shortcodes|markdown)_init)$/;

/** True if a plugin, a function of the settings or the order of the posts may depend on a post's words. */
function mayUseWords({ registry, settings }: Pick<Project, "registry" | "settings">): boolean {
  const taps = [...registry.tapped].flatMap(([owner, hooks]) => (owner === CORE_NAME ? [] : [...hooks]));
  const { ARTICLE_ORDER_BY, PAGE_ORDER_BY, ARTICLE_TRANSLATION_ID, PAGE_TRANSLATION_ID } = settings;
  const fields = [ARTICLE_ORDER_BY, PAGE_ORDER_BY, ARTICLE_TRANSLATION_ID, PAGE_TRANSLATION_ID];
  let hasFunction = false;
  mapLeaves(settings, (leaf) => {
    hasFunction ||= typeof leaf === "function";
  });
  return hasFunction || taps.some((hook) => !EARLY_HOOK.test(hook)) || /content|summary/.test(String(fields));
}

/** True if the date of a post that was held back for it has come. */
function hasPostDue({ settings, contents, surroundings }: SiteModel): boolean {
  if (settings.WITH_FUTURE_DATES) return false;
  const [then, now] = [surroundings.calendar.now.timestamp(), calendarOf(settings).now.timestamp()];
  const isDue = (time = 0): boolean => time > then && time <= now;
  return contents.some(({ date }) => isDue(date?.timestamp()));
}

/** What the model and the plan take from a source. As JSON, since templates see the order of a field's keys. */
function effectOf({ kind, path, modifiedAt, result }: ReadSource, site: SiteModel): string {
  const html = result?.content ?? "";
  const links = site.links.linksIn(html).map(({ text, isLive }) => [text, isLive]);
  const marks = [findDraftMark({}, html), beforeMoreMarker(html) === undefined];
  return JSON.stringify([kind, path, modifiedAt, result?.metadata, links, marks]);
}

/** Puts the edited texts into the kept site. False, with nothing changed, if it must be planned again. */
export function takeTextEdits(
  kept: KeptPlan,
  project: Pick<Project, "registry" | "settings" | "report">,
  sources: ReadSource[],
): boolean {
  const { site, outputs, warnings } = kept;
  if (mayUseWords(project) || mayUseWords(kept.project) || outputs.renderer.hasChangedValues()) return false;
  if (!isDeepStrictEqual(project.settings, kept.project.settings) || hasPostDue(site)) return false;
  if (sources.length !== kept.sources.length) return false;
  const texts = new Map<string, string | undefined>();
  for (const [index, source] of sources.entries()) {
    const before = kept.sources[index] as ReadSource;
    if (source === before) continue;
    // The line that a warning names may have moved.
    const isWarnedOf = warnings.some(({ file, line }) => line && file === project.report.shown(source.path));
    if (isWarnedOf || effectOf(source, site) !== effectOf(before, site)) return false;
    texts.set(source.path, source.result?.content);
  }
  for (const item of site.contents) {
    const html = texts.get(item.source_path);
    if (html !== undefined) item.content = site.links.resolved(item, html);
  }
  return true;
}
