/** Builds the site once more for each language of `I18N_SUBSITES`, and links the sites to each other. */
import type { Content, Host, Outputs, Plugin, Selection, Settings, StaticFile, Subsite } from "@site/core";
import { translateTemplates } from "./catalogues.ts";
import { type Edition, type SubsiteEdition, subsiteEditions, wayBetween } from "./editions.ts";
import { followsPelican, type I18nSettings } from "./settings.ts";
import { linkToSharedFiles } from "./shared-files.ts";
import { placeForeignPosts } from "./untranslated.ts";

export { settingsSchema } from "./settings.ts";

/** What the sites of one build know of each other. */
interface Family {
  main: Edition;
  byLang: Map<string, Edition>;
  /** By its source, where each post is in the site of its own language. */
  homes: Map<string, { edition: Edition; url: string }>;
  /** Those of the main site, once it is planned. */
  staticFiles: StaticFile[];
  outputs?: Outputs;
}

/** After the plugins that add pages, and before those that list them all. */
const LATE = { name: "i18n", stage: 1000 };

function noteHomes(family: Family, edition: Edition, contents: readonly Content[]): void {
  for (const { lang, source_path, url } of contents)
    if (lang === edition.lang) family.homes.set(source_path, { edition, url });
}

function addVariables({ main, byLang }: Family, own: Edition, host: Host): void {
  const siteurls = [...byLang].map(([lang, { siteurl }]) => [lang, siteurl]);
  const editionOf = (lang: unknown): Edition => byLang.get(String(lang)) ?? main;
  host.hooks.all_generators_finalized.tap("i18n", ({ context }) => {
    context.main_lang = main.lang;
    context.main_siteurl = main.siteurl;
    context.lang_siteurls = Object.fromEntries(siteurls);
    context.extra_siteurls = Object.fromEntries(siteurls.filter(([lang]) => lang !== own.lang));
    context.relpath_to_site = (from: unknown, to: unknown) => wayBetween(editionOf(from), editionOf(to));
  });
}

/** What every site does, the main one too. */
function join(family: Family, own: Edition, settings: I18nSettings, host: Host): void {
  translateTemplates(settings, host, family.main.lang);
  addVariables(family, own, host);
  const homeOf = ({ lang, source_path }: Content): string | undefined => {
    const home = lang === own.lang ? undefined : family.homes.get(source_path);
    return home && `${wayBetween(own, home.edition)}/${home.url.replace(/^\//, "")}`;
  };
  host.hooks.contents_selected.tap("i18n", (selection) =>
    placeForeignPosts(selection, settings, homeOf, followsPelican(settings, host)),
  );
}

/** The plugin that takes part in one subsite. */
function within(family: Family, edition: SubsiteEdition): Plugin {
  const { main } = family;
  const borrowFiles = (selection: Selection): void => {
    for (const { source_path, url, save_as } of family.staticFiles)
      if (save_as) selection.borrow({ source_path, url: `${wayBetween(edition, main)}/${url}` });
  };
  const initialize = (settings: Settings, host: Host): void => {
    join(family, edition, settings, host);
    if (settings.STATIC_PATHS.length === 0) host.hooks.contents_selected.tap("i18n", borrowFiles);
    if (followsPelican(settings, host)) {
      // Empty, it would have become the subsite's address.
      if (edition.settings.FEED_DOMAIN === "") settings.FEED_DOMAIN = "";
      return;
    }
    linkToSharedFiles(host, settings.RELATIVE_URLS, { ...edition, mainUrl: main.siteurl, whole: () => family.outputs });
    host.hooks.content_object_init.tap({ name: "i18n", stage: -1 }, (content) => {
      if (content.metadata.lang === undefined) content.lang = main.lang;
    });
  };
  return { initialize };
}

export function initialize(settings: I18nSettings, host: Host): void {
  if (host.subsite) return;
  const main = { lang: settings.DEFAULT_LANG, siteurl: settings.SITEURL };
  const editions = subsiteEditions(settings, host);
  const byLang = new Map([main, ...editions].map((edition) => [edition.lang, edition]));
  const family: Family = { main, byLang, homes: new Map(), staticFiles: [] };
  const subsites: Subsite[] = [];

  // A site needs the addresses of the others for its links, so all are read before any is put together.
  host.hooks.contents_selected.tap("i18n", async ({ contents, readSite }) => {
    noteHomes(family, main, contents);
    for (const edition of editions) {
      const subsite = await readSite({
        path: edition.folder,
        settings: edition.settings,
        plugins: [within(family, edition)],
      });
      noteHomes(family, edition, subsite.contents);
      subsites.push(subsite);
    }
  });
  join(family, main, settings, host);

  host.hooks.outputs_planned.tap(LATE, async (outputs, site) => {
    Object.assign(family, { outputs, staticFiles: site.static_files });
    for (const subsite of subsites.splice(0)) await outputs.addSite(subsite);
  });
}
