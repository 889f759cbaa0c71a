import { CONTAINS } from "@site/jinja/values";
import { isActive } from "../host/host.ts";
import { type Project, publicSettings } from "../host/project.ts";

/** What every template sees, whatever the content: the settings, and what became of those that choose packages. */
export function baseContext(
  project: Pick<Project, "settings" | "facts" | "packages" | "themes" | "listedPlugins">,
): Record<string, unknown> {
  const { settings, facts, listedPlugins } = project;
  const [theme] = project.themes;
  return {
    ...publicSettings(project),
    localsiteurl: settings.SITEURL,
    THEME: settings.THEME ?? theme?.name,
    THEME_VERSION: theme?.version,
    // `'neighbors' in PLUGINS` holds under any of the plugin's names.
    PLUGINS: Object.defineProperty([...listedPlugins], CONTAINS, {
      value: (name: string) => listedPlugins.includes(name) || isActive(facts, name),
    }),
  };
}
