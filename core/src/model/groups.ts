import { digest, withoutExtension } from "@site/files";
import { COMPARE, EQUALS } from "@site/jinja/values";
import { compareText, groupBy, lostInSlug, withSymbolsSpelt } from "@site/text";
import type { Group } from "../contracts/content.ts";
import type { Settings } from "../contracts/settings.ts";
import { USUAL_SLUG_RULES } from "../settings/schema.ts";
import { fillPattern } from "./patterns.ts";
import { createSlugger } from "./slugs.ts";

type Kind = Group["kind"];

/** A tag, category or author as one source spells it. */
export class GroupName implements Group {
  /** Differs from `plainSlug` if another name has that one. */
  slug: string;
  /** The slug that Pelican gives the name. */
  readonly plainSlug: string;
  /** Spellings with the same key are one group. */
  readonly key: string;
  readonly #groups: Groups;
  #route: { slug: string; url: string; save_as: string } | undefined;

  constructor(
    readonly kind: Kind,
    readonly name: string,
    groups: Groups,
  ) {
    this.#groups = groups;
    this.slug = this.plainSlug = groups.slugify[kind](name);
    // Substitutions may have made a slug of the symbols, as in "c++" to "cpp".
    const lost = !this.slug ? name : this.slug === groups.slugifyPlainly(name) ? lostInSlug(name) : "";
    this.key = `${this.slug}\n${lost}`;
  }

  get url(): string {
    return this.#filled().url;
  }

  get save_as(): string {
    return this.#filled().save_as;
  }

  get page_name(): string {
    return this.#fill("URL", withoutExtension);
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }

  [COMPARE](other: unknown): number | undefined {
    if (typeof other === "string") return compareText(this.slug, this.#groups.slugOf(this.kind, other));
    return other instanceof GroupName && other.kind === this.kind ? compareText(this.slug, other.slug) : undefined;
  }

  [EQUALS](other: unknown): boolean {
    return this[COMPARE](other) === 0;
  }

  #filled(): { url: string; save_as: string } {
    if (this.#route?.slug !== this.slug)
      this.#route = { slug: this.slug, url: this.#fill("URL"), save_as: this.#fill("SAVE_AS") };
    return this.#route;
  }

  #fill(ending: "URL" | "SAVE_AS", trim: (pattern: string) => string = String): string {
    const setting = `${this.kind.toUpperCase()}_${ending}`;
    const values: Record<string, string> = { slug: this.slug, name: this.name };
    return fillPattern(trim(this.#groups.settings[setting] as string), setting, (name) => values[name]);
  }
}

/** The tags, categories and authors of a site. */
export class Groups {
  readonly slugify: Record<Kind, (name: string) => string>;
  readonly slugifyPlainly: (name: string) => string;
  readonly #byName: Record<Kind, Map<string, GroupName>> = { category: new Map(), author: new Map(), tag: new Map() };
  readonly #slugByKey: Record<Kind, Map<string, string>> = { category: new Map(), author: new Map(), tag: new Map() };

  constructor(readonly settings: Settings) {
    this.slugify = {
      category: createSlugger(settings, settings.CATEGORY_REGEX_SUBSTITUTIONS),
      author: createSlugger(settings, settings.AUTHOR_REGEX_SUBSTITUTIONS),
      tag: createSlugger(settings, settings.TAG_REGEX_SUBSTITUTIONS),
    };
    this.slugifyPlainly = createSlugger(settings, USUAL_SLUG_RULES);
  }

  named(kind: Kind, name: string): GroupName {
    let group = this.#byName[kind].get(name);
    if (!group) {
      group = new GroupName(kind, name, this);
      group.slug = this.#slugByKey[kind].get(group.key) ?? group.slug;
      this.#byName[kind].set(name, group);
    }
    return group;
  }

  slugOf(kind: Kind, name: string): string {
    return this.named(kind, name).slug;
  }

  /**
   * Gives distinct slugs to groups that would share one. The name that the slug spells keeps it, or
   * else the one used first, so a new post does not move a page. The others get a slug made from
   * their name alone. `used` is in order of first use.
   */
  separate(used: GroupName[]): void {
    const takenPaths = new Map<string, Kind>();
    for (const kind of ["category", "author", "tag"] as const) {
      this.#slugByKey[kind].clear();
      const firsts = [
        ...groupBy(
          used.filter((group) => group.kind === kind),
          (group) => group.key,
        ).values(),
      ].map(([first]) => first as GroupName);
      const takenSlugs = new Set(["", ...firsts.map((group) => group.plainSlug)]);
      for (const [slug, rivals] of groupBy(firsts, (group) => group.plainSlug)) {
        const keeper = rivals.find((group) => group.key.endsWith("\n")) ?? (slug && rivals[0]);
        for (const group of rivals) {
          group.slug = group === keeper ? slug : this.#ownSlug(group, takenSlugs);
          // A tag and a category of one name, where their patterns are alike.
          if ((takenPaths.get(group.save_as) ?? kind) !== kind) group.slug += `-${kind}`;
          if (group.save_as) takenPaths.set(group.save_as, kind);
          takenSlugs.add(group.slug);
          this.#slugByKey[kind].set(group.key, group.slug);
        }
      }
      for (const group of this.#byName[kind].values())
        group.slug = this.#slugByKey[kind].get(group.key) ?? group.plainSlug;
    }
  }

  #ownSlug({ kind, name, plainSlug, key }: GroupName, taken: Set<string>): string {
    const spelt = this.slugify[kind](withSymbolsSpelt(name));
    return taken.has(spelt) ? `${plainSlug || kind}-${digest(key).slice(0, 6)}` : spelt;
  }
}
