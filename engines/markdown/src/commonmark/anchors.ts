import { githubId, headingsIn, idsIn, linksWithin, mayLinkWithin } from "../parsing/headings.ts";
import type { CoreRule } from "../parsing/rules.ts";

/** Returns a function that makes an id unlike those `used`, as GitHub does: `a`, `a-1`, `a-2`. */
function numberer(used: Set<string>): (stem: string) => string {
  const counts = new Map<string, number>();
  return (stem) => {
    let id = stem;
    let count = counts.get(stem) ?? 0;
    while (used.has(id)) id = `${stem}-${++count}`;
    counts.set(stem, count);
    used.add(id);
    return id;
  };
}

/**
 * Gives each heading that has no id the one that GitHub would. A link that names a heading otherwise than by
 * its id is led there too: `#Fitting%20the%20mast`, or GitHub's id where the `toc` extension made another.
 */
export const anchors: CoreRule = (state) => {
  const headings = headingsIn(state.tokens);
  if (headings.length === 0) return;
  const ids = idsIn(state);
  const newId = numberer(ids);
  for (const { open, text } of headings) {
    if (!open.attrGet("id")) open.attrSet("id", newId(githubId(text) || "heading"));
  }
  if (!mayLinkWithin(state.src)) return;

  const idOnGitHub = numberer(new Set());
  const meant = new Map(headings.map(({ open, text }) => [idOnGitHub(githubId(text)), open.attrGet("id")]));
  for (const { link, fragment } of linksWithin(state)) {
    const id = !ids.has(fragment) && meant.get(githubId(fragment));
    if (id) link.attrSet("href", state.md.normalizeLink(`#${id}`));
  }
};
