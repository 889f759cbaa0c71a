import { extname, resolve } from "node:path";
import { escapeHtml } from "@site/core";
import type { Token } from "markdown-it";
import type { Document, Origin } from "../document.ts";
import { block, html, inline, relevel, replaceInline } from "../tokens.ts";
import type { BibtexFile, Work } from "./bibtex.ts";
import { describe, link, shortAuthors, yearOf } from "./style.ts";

/** `key`, or `{see}key{p. 5}`. */
const MENTION = /(?:\{([^{}]*)\})?([^\s,;{}]+)(?:\{([^{}]*)\})?/g;

const EXTENSIONS = [".bib", ".bibtex", ".BIB", ".BIBTEX"];
const DOI = /^10\.\d{4,}\/./;

interface Cited {
  id: string;
  work: Work;
  /** With a letter, where the same authors have several works in it. */
  year: string;
}

/** The files that the settings, the front matter and directives name, and the one beside the source. */
function loadFiles(document: Document, origin: Origin): BibtexFile[] {
  const { path, root, options, context, bibtex } = document.reading;
  const first = (candidates: string[], from: Origin): BibtexFile | undefined => {
    for (const candidate of candidates) {
      const text = document.readFile(candidate, from);
      if (text !== undefined) return bibtex.get(candidate, text);
    }
    return undefined;
  };
  const named = [
    ...(document.body ?? document).bibliographies,
    ...options.bibliographies.map((name) => ({ name, origin })),
  ];
  const files = named.map(({ name, origin: from }) => {
    const inRoot = name.startsWith("..") ? [] : [resolve(root, name)];
    const file = first([document.pathOf(name, from), resolve(context.settings.PATH, name), ...inRoot], from);
    if (file) return file;
    const fix = "Give its path from this file, the content folder or the site folder.";
    throw document.error(from, `The bibliography "${name}" does not exist.`, fix);
  });
  const stem = path.slice(0, path.length - extname(path).length);
  const beside = first(
    EXTENSIONS.map((extension) => stem + extension),
    origin,
  );
  return [...new Set(beside ? [beside, ...files] : files)];
}

/** The works in the order of the bibliography. */
function lookUp(keys: string[], files: BibtexFile[]): Map<string, Cited> {
  const found = [...new Set(keys)].flatMap((key) => {
    const work = files.find((file) => file.find(key))?.find(key);
    return work ? { key, work, label: `${shortAuthors(work)}, ${yearOf(work)}` } : [];
  });
  found.sort((a, b) => a.label.localeCompare(b.label, "en"));
  let repeat = 0;
  return new Map(
    found.map(({ key, work, label }, index) => {
      repeat = found[index - 1]?.label === label ? repeat + 1 : 0;
      const isShared = repeat > 0 || found[index + 1]?.label === label;
      const letter = repeat < 26 ? String.fromCharCode(97 + repeat) : `-${repeat + 1}`;
      return [key, { id: `cite-${key}`, work, year: yearOf(work) + (isShared ? letter : "") }];
    }),
  );
}

/** `form` is what follows `cite:` in the role's name. */
function wording(form: string, { work, year }: Cited, after: string): string {
  const authors = shortAuthors(work, form.endsWith("s"));
  if (/^c?t/.test(form)) return `${authors} (${year}${after})`;
  if (form.startsWith("year")) return year + after;
  return form.startsWith("author") ? authors + after : `${authors}, ${year}${after}`;
}

function citation(role: Token, works: Map<string, Cited>, document: Document): Token {
  const origin = document.originOf(role);
  const mentions = [...role.content.matchAll(MENTION)].map(([whole, before, key = "", after]) => {
    const cited = works.get(key.toLowerCase());
    const prefix = before ? `${escapeHtml(before)} ` : "";
    const suffix = after ? `, ${escapeHtml(after)}` : "";
    if (!cited && DOI.test(key)) return prefix + link({ DOI: key }) + suffix;
    if (!cited) {
      const fix =
        "Put a .bib file of the same name beside this one, or name one with `bibliography:` in the front matter.";
      document.warn(origin, `No bibliography has the entry "${key}".`, fix);
      return escapeHtml(whole);
    }
    const words = wording(role.info, cited, suffix);
    document.spend(origin, words.length);
    // A summary is shown on pages that lack the bibliography.
    return prefix + (document.body ? words : `<a href="#${escapeHtml(cited.id)}" role="doc-biblioref">${words}</a>`);
  });
  const joined = mentions.join("; ") || escapeHtml(role.content);
  return html(`<span class="citation">${/^ps?$|par/.test(role.info) ? `(${joined})` : joined}</span>`);
}

function entries(works: Map<string, Cited>): Token[] {
  return [...works.values()].flatMap(({ id, work, year }) =>
    block("p", { id }, [inline([html(describe(work, year))])]),
  );
}

/** Writes citations, and lists the works at the first `{bibliography}` or else at the end. */
export function resolveCitations(tokens: Token[], document: Document): Token[] {
  const roles = tokens.flatMap((token) => token.children?.filter(({ type }) => type === "myst_citation") ?? []);
  const lists = tokens.filter(({ type }) => type === "myst_bibliography");
  const first = roles[0] ?? lists[0];
  if (!first) return tokens;

  const files = loadFiles(document, document.originOf(first));
  // The body of a {bibliography} names works to list although they are not cited.
  const mentioned = [...roles, ...lists].flatMap((token) =>
    [...token.content.matchAll(MENTION)].map(([, , key = ""]) => ({ key: key.toLowerCase(), token })),
  );
  const others = lists.some((list) => list.meta?.all) ? files.flatMap((file) => file.keys()) : [];
  const works = lookUp([...mentioned.map(({ key }) => key), ...others], files);
  for (const { key, token } of mentioned) {
    if (token.type !== "myst_bibliography" || works.has(key)) continue;
    document.warn(document.originOf(token), `No bibliography has the entry "${key}".`);
  }

  replaceInline(tokens, "myst_citation", (role) => [citation(role, works, document)]);
  const placed = tokens.flatMap((token) => {
    if (token.type !== "myst_bibliography") return token;
    return token === lists[0] ? entries(works) : [];
  });
  const needsList = lists.length === 0 && works.size > 0 && !document.body;
  return relevel(needsList ? [...placed, ...block("div", { class: "bibliography" }, entries(works))] : placed);
}
