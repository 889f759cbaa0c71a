/** Turns on the liquid tags that a site asks for. */
import type { Host, Settings } from "@site/core";
import { LIQUID_TAGS } from "./liquid-tags.ts";

const FENCE_OR_LITERAL = /^(`{3,}|~{3,})[^`\n]*\n.*?^\1|\{%\s*literal\s+(.*?)\s*%\}/gms;

/** From `LIQUID_TAGS`, and from names such as `liquid_tags.img` in `PLUGINS`. */
export function liquidTagsAskedFor(settings: Settings): string[] {
  const named = (settings.PLUGINS ?? []).flatMap((name) => /liquid[-_]tags\.(\w+)$/.exec(name)?.[1] ?? []);
  // The core tells of a name in PLUGINS that has no port.
  const ported = named.filter((name) => LIQUID_TAGS.has(name) || name === "literal");
  return [...((settings.LIQUID_TAGS as string[] | undefined) ?? []), ...ported];
}

export function useLiquidTags(names: string[], host: Host): void {
  host.hooks.shortcodes_init.tap("liquid_tags", (shortcodes) => {
    for (const [name, tag] of LIQUID_TAGS) if (names.includes(name)) shortcodes.add(name, tag);
  });

  // It is mostly written within code, where no shortcode is looked for. As in Pelican, a fence keeps it.
  if (names.includes("literal")) {
    host.hooks.source_read.tap("liquid_tags", (text, { stash }) =>
      text.replace(FENCE_OR_LITERAL, (written, fence, shown) => (fence ? written : `${stash("{%")} ${shown} %}`)),
    );
  }

  host.hooks.initialized.tap("liquid_tags", () => {
    if (names.includes("notebook") && !host.isActive("notebook")) {
      host.warn("LIQUID_TAGS names notebook, and the plugin with that tag is not active", {
        file: host.settingsFile,
        fix: 'Add "liquid_tags.notebook" to PLUGINS. It comes with @site/pelican, and as @site/plugin-notebook.',
      });
    }
    const lacking = names.filter((name) => !LIQUID_TAGS.has(name) && name !== "literal" && name !== "notebook");
    if (lacking.length === 0) return;
    host.warn(`These liquid tags have no port: ${lacking.join(", ")}`, {
      file: host.settingsFile,
      fix: `Take them out of LIQUID_TAGS. To keep one, write it as overrides/templates/shortcodes/${lacking[0]}.html.`,
    });
  });
}
