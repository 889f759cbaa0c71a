// Syntax from other tools, which Python-Markdown shows as it was typed. So does this dialect, but it tells the author.
import type { StateCore } from "markdown-it";
import { MAY_HAVE_COMMENT, noteShownComment } from "../parsing/comments.ts";
import { githubId, headingsIn, idsIn, linksWithin, mayLinkWithin } from "../parsing/headings.ts";
import type { CoreRule } from "../parsing/rules.ts";
import { noter } from "../parsing/surroundings.ts";

const SUSPECT = /\[![a-z]|<\{[a-z]+\}/i;
const ALERT = /^\[![a-z]+\]/i;
const SITE_AUTOLINK = /<(\{(?:filename|static|attach)\}[^<>\s]+)>/;

function noteShownAsTyped(state: StateCore): void {
  const note = noter(state);
  for (const [index, { children, level }] of state.tokens.entries()) {
    for (const [at, { type, content }] of children?.entries() ?? []) {
      if (type !== "text") continue;
      const alert = at === 0 && level > 1 && ALERT.exec(content)?.[0];
      if (alert) {
        const fix = 'Add the Markdown extension "admonition", and write `!!! note` over text indented by four spaces.';
        note(index, alert, `The alert ${alert} is shown as it was typed, as in Pelican.`, fix);
      }
      const link = SITE_AUTOLINK.exec(content)?.[0];
      if (link)
        note(index, link, `${link} is shown as it was typed, as in Pelican.`, "Write [text]({filename}post.md).");
    }
  }
}

function noteLinksToHeadings(state: StateCore): void {
  const note = noter(state);
  const ids = idsIn(state);
  const withoutId = headingsIn(state.tokens).filter(({ open }) => !open.attrGet("id"));
  const meant = new Set(withoutId.map(({ text }) => githubId(text)));
  for (const { index, fragment } of linksWithin(state)) {
    if (!meant.has(fragment) || ids.has(fragment)) continue;
    const message = `The link to #${fragment} leads nowhere: as in Pelican, headings have no ids.`;
    note(index, `#${fragment}`, message, 'Add the Markdown extension "toc", which gives headings ids.');
  }
}

export const noteForeignSyntax: CoreRule = (state) => {
  if (SUSPECT.test(state.src)) noteShownAsTyped(state);
  if (MAY_HAVE_COMMENT.test(state.src))
    noteShownComment(state, true, "Pelican shows it too. Delete it, or put it between backticks if it is code.");
  if (mayLinkWithin(state.src)) noteLinksToHeadings(state);
};
