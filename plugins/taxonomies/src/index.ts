import type { Article, Host, Outputs, Settings } from "@site/core";
import { type Route, type Rules, routeOf, type TaxonomySettings } from "./settings.ts";
import { fill, gatherTerms, type Term } from "./terms.ts";

export { settingsSchema } from "./settings.ts";

/** As templates see it. Its route is its overview's. */
interface Taxonomy extends Route {
  name: string;
  title: string;
  terms: [Term, Article[]][];
}

function addPages(taxonomy: Taxonomy, rules: Rules, outputs: Outputs, settings: Settings): void {
  const { name, terms, url, save_as } = taxonomy;
  const template = (kind: string): string =>
    outputs.hasTemplate(`taxonomies/${name}/${kind}`) ? `taxonomies/${name}/${kind}` : `taxonomies/${kind}`;
  if (save_as && terms.length > 0)
    outputs.add({ path: save_as, url, kind: "list", template: template("overview"), variables: { taxonomy } });

  const patterns = { atom: rules.feed_atom ?? (rules.feeds && `feeds/${name}/{slug}.atom.xml`), rss: rules.feed_rss };
  // The term web2 comes before web, whose second page then finds another name.
  for (const [term, articles] of terms.toSorted(([a], [b]) => b.slug.length - a.slug.length)) {
    const feeds = (["atom", "rss"] as const).flatMap((format) => {
      const pattern = patterns[format];
      return pattern ? { format, path: fill(pattern, term), title: `${settings.SITENAME} - ${term.name}` } : [];
    });
    for (const feed of feeds) outputs.addFeed({ ...feed, articles });
    // `tag` lets a theme's template for tags show the list.
    const variables = { taxonomy, term, term_feeds: feeds, tag: term };
    if (term.save_as)
      outputs.addList({ path: term.save_as, url: term.url, template: template("term"), articles, variables });
  }
}

export function initialize(settings: Settings & TaxonomySettings, host: Host): void {
  for (const [name, rules] of Object.entries(settings.TAXONOMIES)) {
    const taxonomy: Taxonomy = {
      name,
      title: rules.title ?? name.charAt(0).toUpperCase() + name.slice(1).replace(/[_-]/g, " "),
      terms: [],
      ...routeOf(rules.overview_url, rules.overview_save_as, `${name}/index.html`),
    };
    // Early, so that other plugins find terms as they find tags.
    host.hooks.all_generators_finalized.tap({ name: "taxonomies", stage: -10 }, (site) => {
      taxonomy.terms = gatherTerms(name, routeOf(rules.url, rules.save_as, `${name}/{slug}.html`), site, host);
      site.context.taxonomies = { ...(site.context.taxonomies as object), [name]: taxonomy };
    });
    host.hooks.outputs_planned.tap("taxonomies", (outputs) => addPages(taxonomy, rules, outputs, settings));
  }
}
