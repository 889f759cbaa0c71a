/** The values of one field across a site, as terms that behave like tags. */
import { createHash } from "node:crypto";
import type { Article, Content, Host, Site } from "@site/core";
import type { Route } from "./settings.ts";

/** A slug loses these, and they tell C# and C++ from C. */
const SYMBOL_NAMES: Record<string, string> = { "#": "sharp", "+": "plus", "*": "star", "@": "at", $: "dollar" };

export class Term {
  slug = "";
  /** Empty, like `save_as`, for a term that has no page. */
  url = "";
  save_as = "";
  readonly #keyOf: (name: string) => string;

  constructor(
    readonly kind: string,
    readonly name: string,
    keyOf: (name: string) => string,
  ) {
    this.#keyOf = keyOf;
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }

  [Symbol.for("site.compare")](other: unknown): number | undefined {
    if (typeof other !== "string" && !(other instanceof Term)) return undefined;
    const [own, theirs] = [this.#keyOf(this.name), this.#keyOf(String(other))];
    return own < theirs ? -1 : Number(own > theirs);
  }

  [Symbol.for("site.equals")](other: unknown): boolean {
    return (
      (typeof other === "string" || other instanceof Term) && this.#keyOf(this.name) === this.#keyOf(String(other))
    );
  }
}

/** A name may not lead out of its folder, nor end an address. */
export function fill(pattern: string, { slug, name }: Term): string {
  const safeName = name.replace(/[/\\#?%]|^\./g, "-");
  return pattern.replace(/\{(slug|name)\}/g, (_, key) => (key === "slug" ? slug : safeName));
}

/** As for tags: a list, or text with semicolons or else commas. */
function namesIn(post: Content, field: string, host: Pick<Host, "warn">): string[] {
  const value = post.metadata[field] ?? [];
  const values = typeof value === "string" ? value.split(value.includes(";") ? ";" : ",") : [value].flat(2);
  const names = values.map((each) => (each as { name?: unknown } | null)?.name ?? each ?? "");
  if (names.some((name) => typeof name === "object"))
    host.warn(`the ${field} field has a value with no name in it, which is left out`, {
      file: post.source_path,
      fix: "Write names, or a list of names.",
    });
  return names.flatMap((name) => (typeof name === "object" ? [] : String(name).trim() || []));
}

/** The name that is just its slug keeps that slug. Its rivals spell out their symbols. */
function giveSlugs(terms: Map<string, Term>, site: Site, route: Route): void {
  const taken = new Set<string>();
  const plainFirst = [...terms].sort(
    ([a, x], [b, y]) => Number(a !== site.slugify(x.name)) - Number(b !== site.slugify(y.name)),
  );
  for (const [key, term] of plainFirst) {
    const digest = createHash("sha1").update(key).digest("hex").slice(0, 6);
    const isFree = (slug: string): boolean =>
      slug !== "" && !taken.has(slug) && !(slug === "index" && route.save_as.endsWith("{slug}.html"));
    const plain = site.slugify(term.name);
    const spelt = site.slugify(spellOut(term.name));
    term.slug = [plain, spelt].find(isFree) ?? `${plain || term.kind}-${digest}`;
    taken.add(term.slug);
  }
}

const spellOut = (name: string): string => name.replace(/[#+*@$]/g, (symbol) => ` ${SYMBOL_NAMES[symbol]} `);

/** Puts terms in the place of each post's field. Gives those of published articles, in the order of their slugs. */
export function gatherTerms(field: string, route: Route, site: Site, host: Pick<Host, "warn">): [Term, Article[]][] {
  const keys = new Map<string, string>();
  const keyOf = (name: string): string => {
    if (!keys.has(name)) keys.set(name, site.slugify(spellOut(name)) || name);
    return keys.get(name) as string;
  };
  const terms = new Map<string, Term>();
  const termOf = (name: string): Term => {
    if (!terms.has(keyOf(name))) terms.set(keyOf(name), new Term(field, name, keyOf));
    return terms.get(keyOf(name)) as Term;
  };
  const giveTerms = (post: Content): Term[] => {
    const own = [...new Set(namesIn(post, field, host).map(termOf))];
    if (field in post.metadata) post.metadata[field] = own;
    return own;
  };

  // The oldest article comes first, so that a new one changes neither a term's spelling nor its slug.
  const ofArticle = new Map<Content, Term[]>();
  for (const article of site.articles.toSorted((a, b) => a.date.timestamp() - b.date.timestamp()))
    ofArticle.set(article, giveTerms(article));
  giveSlugs(terms, site, route);
  const members = new Map<Term, Article[]>();
  for (const term of terms.values()) {
    Object.assign(term, { url: fill(route.url, term), save_as: fill(route.save_as, term) });
    members.set(term, []);
  }
  for (const article of site.articles)
    for (const term of ofArticle.get(article) ?? []) members.get(term)?.push(article);
  for (const post of site.contents.filter((each) => !ofArticle.has(each)))
    for (const term of giveTerms(post)) term.slug ||= site.slugify(term.name);
  return [...members].sort(([a], [b]) => (a.slug < b.slug ? -1 : 1));
}
