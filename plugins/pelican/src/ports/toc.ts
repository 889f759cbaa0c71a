/** Makes a table of contents from a post's headings, and gives it to the theme as `toc`. */
import { type Content, escapeHtml, type Host, plainText, type Settings, type Site } from "@site/core";

interface Entry {
  level: number;
  link: string;
  below: Entry[];
}

const HEADING = /<(h([1-6]))\b([^<>]*)>(.*?)<\/\1>/gs;
const USUAL = { TOC_HEADERS: "^h[1-6]", TOC_RUN: "true", TOC_INCLUDE_TITLE: "true" };

const linkTo = (id: string, html: string): string =>
  `<a class="toc-href" href="#${escapeHtml(id)}" title="${escapeHtml(plainText(html))}">${html}</a>`;

const listOf = (entries: Entry[]): string =>
  entries.length > 0 ? `<ul>${entries.map(({ link, below }) => `<li>${link}${listOf(below)}</li>`).join("")}</ul>` : "";

function place(entry: Entry, among: Entry[]): void {
  const last = among.at(-1);
  if (last && last.level < entry.level) place(entry, last.below);
  else among.push(entry);
}

/** Gives an id to each heading that is listed and has none. */
function entriesOf(post: Content, wanted: RegExp, site: Site): Entry[] {
  const entries: Entry[] = [];
  const ids = new Set([...post.content.matchAll(/\sid="([^"]*)"/g)].map(([, id]) => id));
  post.content = post.content.replace(HEADING, (heading, name: string, level: string, rest: string, html: string) => {
    if (!wanted.test(name)) return heading;
    const text = plainText(html);
    const own = /\sid="([^"]*)"/.exec(rest)?.[1];
    let id = own ?? site.slugify(text);
    for (let count = 1; !own && (!id || ids.has(id)); count++) id = `${site.slugify(text)}_${count}`;
    ids.add(id);
    place({ level: Number(level), link: linkTo(id, escapeHtml(text)), below: [] }, entries);
    return own ? heading : `<${name}${rest} id="${escapeHtml(id)}">${html}</${name}>`;
  });
  return entries;
}

export function initialize(settings: Settings, host: Host): void {
  const options = { ...USUAL, ...(settings.TOC as object) };
  host.hooks.all_generators_finalized.tap("toc", (site) => {
    for (const post of site.contents) {
      const option = (name: keyof typeof USUAL): string => String(post.metadata[name.toLowerCase()] ?? options[name]);
      const below = option("TOC_RUN") === "true" ? entriesOf(post, new RegExp(option("TOC_HEADERS")), site) : [];
      if (below.length === 0) continue;
      const top = option("TOC_INCLUDE_TITLE") === "true" ? [{ level: 0, link: linkTo("", post.title), below }] : below;
      post.metadata.toc = `<div id="toc">${listOf(top)}</div>`;
    }
  });
}
