import type { Content, Host, Settings } from "@site/core";
import { excerpt, imageAlt, imagesAmong, keepsMarkup, neighboursAmong, neighboursByPlugin } from "./articles.ts";
import { commentsAmong, keepCommentsFromReaders } from "./comments.ts";
import { addDiagramScripts, hasDiagram, markDiagramFences } from "./diagrams.ts";
import { isRightToLeft, languageName } from "./languages.ts";
import { menu, siteUrl } from "./links.ts";
import { withLanguages } from "./page-language.ts";
import { takesComments } from "./replies.ts";
import { rootStyle, type ThemeSettings } from "./settings.ts";
import { overviewPages, sidebar, taxonomiesWithOverview, topics } from "./sidebar.ts";

export { settingsSchema } from "./settings.ts";

/** The width of the text, by which the images plugin has a browser pick a copy. */
export const defaults: Partial<Settings> = { IMAGES_COLUMN: 720 };

/** After the plugins, which may add a statistics page or a 404 page of their own. */
const LATE = { name: "seafoam", stage: 100 };

export function initialize(settings: Settings & ThemeSettings, host: Host): void {
  const overviews = {};
  let hasDiagrams = false;

  keepCommentsFromReaders(settings);
  if (settings.MARKDOWN_DIALECT === "pelican") markDiagramFences(host);

  // What every page shows is worked out here, once.
  host.hooks.all_generators_finalized.tap(LATE, (site) => {
    hasDiagrams = site.contents.some(({ content, metadata }) => hasDiagram(content) || hasDiagram(metadata.summary));
    const comments = commentsAmong(site.contents, settings, host);
    const shared = {
      style: rootStyle(settings),
      menu: menu("MENUITEMS", settings, host),
      links: menu("LINKS", settings, host),
      social: menu("SOCIAL", settings, host),
      sidebar: sidebar(site, settings.SEAFOAM_SIDEBAR_LIMIT),
      favicon: settings.FAVICON || site.static_files.find(({ save_as }) => save_as === "favicon.ico")?.url,
      has_taxonomies: host.isActive("taxonomies") && "taxonomies" in site.context,
      taxonomies: taxonomiesWithOverview(site),
      siteurl: settings.SITEURL,
      overviews,
      neighbours: host.isActive("neighbors") ? neighboursByPlugin : neighboursAmong(site.articles),
      excerpt,
      keeps_markup: (article: Content) => keepsMarkup(article, settings),
      image: imagesAmong(site.static_files, settings),
      image_alt: imageAlt,
      topics,
      url: siteUrl,
      language_name: languageName,
      is_right_to_left: isRightToLeft,
      has_diagram: hasDiagrams && hasDiagram,
      has_comments: Boolean(comments || settings.SEAFOAM_GISCUS || settings.SEAFOAM_COMMENTS_ADDRESS),
      comments: comments ?? (() => []),
      takes_comments: takesComments,
    };
    site.context.seafoam = withLanguages(shared, settings, host.subsite !== undefined);
  });

  host.hooks.outputs_planned.tap(LATE, (outputs) => {
    Object.assign(overviews, overviewPages(outputs));
    if (hasDiagrams) addDiagramScripts(outputs, settings.THEME_STATIC_DIR);
    const path = settings.SEAFOAM_404_SAVE_AS;
    if (path && !outputs.get(path)) outputs.add({ path, template: "404" });
  });
}
