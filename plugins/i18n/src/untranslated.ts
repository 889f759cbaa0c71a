/** What one site does with the posts whose language has a site of its own. */
import type { Content, Selection } from "@site/core";
import type { I18nSettings } from "./settings.ts";

const isMarked = ({ metadata }: Content): boolean => String(metadata.translation ?? false).toLowerCase() !== "false";

/** True if another version of the post speaks for it in a site of this language. */
function hasStandIn(content: Content, lang: string): boolean {
  return content.translations.some((other) => other.lang === lang || (isMarked(content) && !isMarked(other)));
}

/** `homeOf` gives the address of a post in the site of its own language, unless that is this one or there is none. */
export function placeForeignPosts(
  selection: Selection,
  settings: I18nSettings,
  homeOf: (content: Content) => string | undefined,
  asPelican: boolean,
): void {
  for (const content of selection.contents) {
    content.translations.sort((a, b) => Number(a.lang > b.lang) - Number(a.lang < b.lang));
    const home = homeOf(content);
    if (home === undefined) continue;
    const { kind, status } = content;
    const given = kind === "article" ? settings.I18N_UNTRANSLATED_ARTICLES : settings.I18N_UNTRANSLATED_PAGES;
    const policy = given ?? (asPelican ? "hide" : "remove");
    // In Pelican, every site has all the hidden articles and draft pages, and the other unlisted posts that it lacks.
    if (asPelican && status === (kind === "article" ? "hidden" : "draft")) continue;
    if (hasStandIn(content, settings.DEFAULT_LANG)) selection.leaveOut(content, home);
    else if (policy === "keep" || (asPelican && status !== "published")) continue;
    else if (policy === "remove" || status !== "published") selection.leaveOut(content, home);
    else hide(content, selection, home, asPelican);
  }
}

function hide(content: Content, selection: Selection, home: string, asPelican: boolean): void {
  const becomesDraft = asPelican && content.kind === "article";
  content.status = becomesDraft ? "draft" : "hidden";
  if (becomesDraft) content.translations.length = 0;
  if (content.save_as) return;
  // The settings write no such page, so links lead to the one that there is.
  content.status = "published";
  selection.leaveOut(content, home);
}
