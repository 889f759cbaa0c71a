import type { Article, Content, Site } from "@site/core";

/** A set of articles: one bit for each, by its position in the site's list. So 32 are compared at a time. */
type Bits = Int32Array;

/** Finds the articles that share the most tags with a post. */
export class TagIndex {
  readonly #articles: Article[];
  readonly #words: number;
  readonly #bySlug = new Map<string, Bits>();

  constructor({ articles }: Pick<Site, "articles">) {
    this.#articles = articles;
    this.#words = Math.ceil(articles.length / 32);
    for (const [position, { tags }] of articles.entries()) {
      for (const { slug } of tags) {
        const bits = this.#bySlug.get(slug) ?? new Int32Array(this.#words);
        bits[position >> 5] = (bits[position >> 5] as number) | (1 << (position & 31));
        this.#bySlug.set(slug, bits);
      }
    }
  }

  /** The best first. A tie goes to the post's earlier tag, and then to the earlier article of the site's list. */
  best({ tags }: Content, count: number, accepts: (candidate: Article) => boolean): Article[] {
    const tagged = tags.flatMap(({ slug }) => this.#bySlug.get(slug) ?? []);
    const best = new Set<Article>();
    for (const sharing of this.#byNumberShared(tagged).reverse()) {
      for (const bits of tagged) {
        for (const article of this.#inBoth(sharing, bits)) {
          if (best.size === count) return [...best];
          if (accepts(article)) best.add(article);
        }
      }
    }
    return [...best];
  }

  /** The articles that are in at least one of the sets, those in at least two, and so on. */
  #byNumberShared(sets: Bits[]): Bits[] {
    const atLeast: Bits[] = [];
    for (const bits of sets) {
      atLeast.push(new Int32Array(this.#words));
      for (let word = 0; word < this.#words; word++) {
        // An article that is on a level already is carried to the next.
        let carried = bits[word] as number;
        for (const level of atLeast) {
          const before = level[word] as number;
          level[word] = before | carried;
          carried &= before;
        }
      }
    }
    return atLeast;
  }

  *#inBoth(a: Bits, b: Bits): Generator<Article> {
    for (let word = 0; word < this.#words; word++) {
      let rest = (a[word] as number) & (b[word] as number);
      for (let position = word * 32; rest !== 0; position++, rest >>>= 1) {
        if (rest & 1) yield this.#articles[position] as Article;
      }
    }
  }
}
