import type { Host, Settings } from "@site/core";
import { excerpt, imagesAmong, neighboursAmong } from "./articles.ts";
import { isRightToLeft, languageName } from "./languages.ts";
import { menu, siteUrl } from "./links.ts";
import { labels, rootStyle, type ThemeSettings } from "./settings.ts";
import { overviewPages, sidebar, topics } from "./sidebar.ts";

export { settingsSchema } from "./settings.ts";

/** After the plugins, which may add a statistics page or a 404 page of their own. */
const LATE = { name: "seafoam", stage: 100 };

export function initialize(settings: Settings & ThemeSettings, host: Host): void {
  const overviews = {};

  // What every page shows is worked out here, once.
  host.hooks.all_generators_finalized.tap(LATE, (site) => {
    site.context.seafoam = {
      labels: labels(settings),
      style: rootStyle(settings),
      menu: menu("MENUITEMS", settings, host),
      links: menu("LINKS", settings, host),
      social: menu("SOCIAL", settings, host),
      sidebar: sidebar(site, settings.SEAFOAM_SIDEBAR_LIMIT),
      favicon: settings.FAVICON || site.static_files.find(({ save_as }) => save_as === "favicon.ico")?.url,
      siteurl: settings.SITEURL,
      overviews,
      neighbours: neighboursAmong(site.articles),
      excerpt,
      image: imagesAmong(site.static_files, settings.PATH),
      topics,
      url: siteUrl,
      language_name: languageName,
      is_right_to_left: isRightToLeft,
    };
  });

  host.hooks.outputs_planned.tap(LATE, (outputs) => {
    Object.assign(overviews, overviewPages(outputs));
    const path = settings.SEAFOAM_404_SAVE_AS;
    if (path && !outputs.get(path)) outputs.add({ path, template: "404" });
  });
}
