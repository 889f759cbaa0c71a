import { anyCase, detach, type Tag, tagScanner, tagWith } from "../tags.ts";
import { SAME_FROM_ANY_PAGE } from "./links.ts";

const BESIDES_LINKS = [anyCase("img", "h1", "base", "svg"), tagWith("meta", "description")];
const PAGES_TO_LEARN_FROM = 20;
/** A longer pattern would cost more than it saves. */
const MOST_SKIPPED = 300;
/** A link within the page is not followed. */
const FRAGMENT = '#[^"<>]*';
/** A link that is written in a page just as it is read. */
const PLAIN_LINK = /^[\w/:.%#~-]{1,200}$/;

/**
 * Finds the tags that the report looks at. Most links of a page are the theme's menus, so once the first pages
 * have shown which sound links repeat, the search itself steps over them.
 */
export class PageScanner {
  #scan = tagScanner(anyCase("a"), ...BESIDES_LINKS);
  #pages = 0;
  readonly #uses = new Map<string, number>();

  scan(html: string, visit: (tag: Tag) => unknown): void {
    if (this.#pages++ === PAGES_TO_LEARN_FROM) this.#skipRepeatedLinks();
    this.#scan(html, visit);
  }

  noteSound(link: string): void {
    if (this.#pages <= PAGES_TO_LEARN_FROM) this.#uses.set(detach(link), (this.#uses.get(link) ?? 0) + 1);
  }

  #skipRepeatedLinks(): void {
    const links = [...this.#uses]
      .filter(
        ([link, uses]) => uses >= PAGES_TO_LEARN_FROM / 2 && PLAIN_LINK.test(link) && SAME_FROM_ANY_PAGE.test(link),
      )
      .slice(0, MOST_SKIPPED)
      .map(([link]) => link.replaceAll(".", "\\."));
    // Only a tag with nothing odd in it, since the search goes on inside what it steps over.
    const repeated = `(?: [a-gi-z][a-z-]*="[^"<>]*")* href="(?:${[FRAGMENT, ...links].join("|")})"[^<>]*>`;
    this.#scan = tagScanner(`${anyCase("a")}(?!${repeated})`, ...BESIDES_LINKS);
  }
}
