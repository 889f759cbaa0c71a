import { escapeHtml } from "@site/core";
import type { Person, Work } from "./bibtex.ts";

/** The tags that the BibTeX library writes for TeX's fonts. Any other `<` is text. */
const FONT = /&lt;(i|b|sup|sub)&gt;((?:(?!&lt;).)*)&lt;\/\1&gt;/g;
const SPAN = /<span (?:class="nocase"|style="font-variant: ?small-caps;?")>|<\/span>/g;
const STANDS_ALONE = new Set(["book", "thesis", "report"]);

function markup(value: string | number | undefined): string {
  return escapeHtml(String(value ?? "").replace(SPAN, "")).replace(FONT, "<$1>$2</$1>");
}

function surname(person: Person): string {
  return person.literal ?? [person["non-dropping-particle"], person.family ?? person.given].filter(Boolean).join(" ");
}

function fullName(person: Person): string {
  return [surname(person), person.family && person.given, person.suffix].filter(Boolean).join(", ");
}

function people(work: Work, name: (person: Person) => string, separator: string, most = Infinity): string {
  const names = (work.author ?? work.editor ?? []).map(name);
  const hasOthers = names.at(-1) === "others";
  if (names.length > most || (hasOthers && most < Infinity)) return `${names[0]} et al.`;
  if (hasOthers) return `${names.slice(0, -1).join(separator)} et al.`;
  return names.length > 1 ? `${names.slice(0, -1).join(separator)} & ${names.at(-1)}` : (names[0] ?? "");
}

/** The authors as a citation names them, in HTML. */
export function shortAuthors(work: Work, all = false): string {
  return markup(people(work, surname, ", ", all ? Infinity : 2) || work.title || "Anonymous");
}

export function yearOf({ issued }: Work): string {
  return markup(issued?.["date-parts"]?.[0]?.[0] ?? issued?.literal ?? "n.d.");
}

export function link({ DOI, URL = "" }: Work): string {
  const address = DOI ? `https://doi.org/${DOI.replace(/^https?:\/\/(?:dx\.)?doi\.org\//, "")}` : URL;
  const safe = escapeHtml(address);
  return /^(?:https?|ftp):/i.test(address) ? `<a href="${safe}">${safe}</a>` : safe;
}

/** A work as the bibliography lists it, in HTML. */
export function describe(work: Work, year: string): string {
  const italic = (html: string): string => html && `<em>${html}</em>`;
  const authors = markup(people(work, fullName, "; "));
  const title = STANDS_ALONE.has(work.type ?? "") ? italic(markup(work.title)) : markup(work.title);
  const volume = markup(work.volume) + (work.issue ? `(${markup(work.issue)})` : "");
  const source = [italic(markup(work["container-title"])), volume, markup(work.page).replace(/-+/g, "–")];
  const parts = [
    `${authors || title} (${year})`,
    authors && title,
    source.filter(Boolean).join(", "),
    markup(work.publisher),
    markup(work.note),
  ];
  const sentences = parts.filter(Boolean).map((part) => (/[.?!](?:<\/em>)?$/.test(part) ? part : `${part}.`));
  return [...sentences, link(work)].join(" ").trim();
}
