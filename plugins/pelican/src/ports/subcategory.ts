/** Reads `Category: Food/Bread` as the category Food and its subcategory Bread, which gets a page and feeds. */
import type { Content, Host, Settings } from "@site/core";
import { fillPattern } from "./shared/pattern.ts";

declare module "@site/core" {
  interface Content {
    /** From the topmost down. */
    subcategories?: Subcategory[];
  }
}

export const defaults = {
  SUBCATEGORY_URL: "subcategory/{fullurl}.html",
  SUBCATEGORY_SAVE_AS: "subcategory/{savepath}.html",
};

type Parent = { name: string; slug: string; fullurl?: string };

export class Subcategory {
  readonly name: string;
  readonly slug: string;
  readonly fullurl: string;
  readonly savepath: string;
  readonly url: string;
  readonly save_as: string;

  constructor(
    readonly shortname: string,
    readonly parent: Parent,
    settings: Settings,
  ) {
    this.name = `${parent.name}/${shortname}`;
    // As in Pelican, the site's rules for slugs do not apply, so a space stays.
    this.slug = shortname.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
    this.fullurl = this.savepath = `${parent.fullurl ?? parent.slug}/${this.slug}`;
    this.url = fillPattern(String(settings.SUBCATEGORY_URL), this);
    this.save_as = fillPattern(String(settings.SUBCATEGORY_SAVE_AS || ""), this);
  }

  toString(): string {
    return this.name;
  }
}

export function initialize(settings: Settings, host: Host): void {
  const known = new Map<string, Subcategory>();
  const namesOf = new WeakMap<Content, string[]>();

  host.hooks.content_object_init.tap("subcategory", (post) => {
    if (post.kind !== "article") return;
    const written = String(post.metadata.subcategory_path ?? post.category ?? "");
    const [category, ...names] = written.split("/").flatMap((part) => part.trim() || []);
    if (category) post.metadata.category = category;
    namesOf.set(post, names);
  });

  // A tap of its own, as the category has its slug only after the tap that named it.
  host.hooks.content_object_init.tap("subcategory", (post) => {
    let parent: Parent | undefined = post.category;
    post.subcategories = [];
    for (const name of namesOf.get(post) ?? []) {
      const made: Subcategory = new Subcategory(name, parent as Parent, settings);
      if (!known.has(made.fullurl)) known.set(made.fullurl, made);
      parent = known.get(made.fullurl);
      post.subcategories.push(parent as Subcategory);
    }
    post.metadata.suburl = post.metadata.subpath = parent?.fullurl ?? parent?.slug;
  });

  host.hooks.outputs_planned.tap("subcategory", (outputs, site) => {
    const template = outputs.hasTemplate("subcategory") ? "subcategory" : "category";
    for (const subcategory of known.values()) {
      const articles = site.articles.filter(({ subcategories }) => subcategories?.includes(subcategory));
      if (articles.length === 0) continue;
      const { save_as: path, url, fullurl } = subcategory;
      const variables = { subcategory, ...(template === "category" && { category: subcategory }) };
      if (path) outputs.addList({ path, url, template, articles, variables });
      for (const format of ["atom", "rss"] as const) {
        const pattern = settings[`SUBCATEGORY_FEED_${format.toUpperCase()}`];
        if (typeof pattern !== "string" || !pattern) continue;
        outputs.addFeed({ path: pattern.replace("%s", () => fullurl), format, title: settings.SITENAME, articles });
      }
    }
  });
}
