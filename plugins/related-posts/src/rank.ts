import type { Article, Content, Site } from "@site/core";

type Accepts = (candidate: Article) => boolean;

/** Finds the articles that share the most tags with a post. */
export class TagIndex {
  readonly #articles: Article[];
  /** By a tag's slug, the positions of its articles. */
  readonly #tagged: Map<string, number[]>;
  /** By position, how many tags an article shares with the post at hand. All zero between calls. */
  readonly #shared: Uint16Array;

  constructor({ articles, tags }: Pick<Site, "articles" | "tags">) {
    const positions = new Map(articles.map((article, position) => [article, position]));
    this.#articles = articles;
    this.#tagged = new Map(
      tags.map(([tag, tagged]) => [tag.slug, tagged.flatMap((each) => positions.get(each) ?? [])]),
    );
    this.#shared = new Uint16Array(articles.length);
  }

  /** The best first. A tie goes to the post's earlier tag, and then to the earlier article of the site's list. */
  best({ tags }: Content, count: number, accepts: Accepts): Article[] {
    const shared = this.#shared;
    const candidates: number[] = [];
    for (const { slug } of tags) {
      for (const position of this.#tagged.get(slug) ?? []) {
        if (shared[position] === 0) candidates.push(position);
        shared[position] = (shared[position] as number) + 1;
      }
    }
    // Only a few are wanted, so the many others are never sorted.
    const best: Article[] = [];
    for (let wanted = tags.length; wanted > 0; wanted--) {
      for (const position of candidates) {
        if (best.length === count) break;
        if (shared[position] !== wanted) continue;
        const article = this.#articles[position] as Article;
        if (accepts(article)) best.push(article);
      }
    }
    for (const position of candidates) shared[position] = 0;
    return best;
  }
}
