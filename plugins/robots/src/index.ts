import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Host, Outputs, Settings } from "@site/core";
import { parseDirectives } from "./directives.ts";
import { hostFiles } from "./host-files.ts";
import { addRobotsMeta } from "./meta-tag.ts";
import { PERMISSIVE, robotsTxt } from "./robots-txt.ts";
import type { RobotsSettings } from "./settings.ts";

export { hooks } from "./hooks.ts";
export { settingsSchema } from "./settings.ts";

/** Late, so that a file that another plugin adds counts as the site's own. */
const LATE = { name: "robots", stage: 100 };

/** Who already has a file at this path of the output, if anyone. */
function ownerOf(path: string, outputs: Outputs): string | undefined {
  return outputs.get(path)?.origin ?? (outputs.isForeign(path) ? "the output folder" : undefined);
}

function planHostFiles(outputs: Outputs, settings: RobotsSettings, host: Host): void {
  for (const { path, text, rival } of hostFiles(settings)) {
    const owner = ownerOf(path, outputs) ?? (rival && existsSync(join(host.root, rival)) && `the site's ${rival}`);
    if (!owner) outputs.add({ path, render: () => text });
    else {
      host.warn(`${path} is not generated, as it would take the place of yours (${owner})`, {
        fix: `Merge this into yours, and take it out of ROBOTS_HEADER_FILES or ROBOTS_EDGE_FUNCTIONS:\n${text}`,
      });
    }
  }
}

export function initialize(settings: Settings & RobotsSettings, host: Host): void {
  const environment = process.env.PELICAN_ENV || "production";
  const isProduction = host.mode === "build" && environment === "production";

  host.hooks.outputs_planned.tap(LATE, (outputs) => {
    if (isProduction) planHostFiles(outputs, settings, host);
    else if (host.mode === "build") host.info(`PELICAN_ENV is "${environment}", so no crawler is blocked`);
    if (!settings.ROBOTS_TXT) return;

    const owner = ownerOf("robots.txt", outputs);
    if (owner) {
      host.warn(`The site has its own robots.txt (from ${owner}), so the generated rules are not written`, {
        fix: "Remove that file to get them, or set ROBOTS_TXT to false to keep it without this warning.",
      });
      return;
    }
    outputs.add({ path: "robots.txt", render: () => (isProduction ? robotsTxt(settings, outputs, host) : PERMISSIVE) });
  });

  const siteWide = parseDirectives(settings.ROBOTS_META);
  // A tap like any other, since the sitemap fires this hook too, to find the `noindex` pages.
  host.hooks.robots_meta.tap({ name: "robots", stage: -1 }, (directives, { content }) => {
    const own = content?.metadata.robots;
    for (const directive of own === undefined ? siteWide : parseDirectives(own)) directives.push(directive);
  });
  // Early, while the head that it must search is short.
  host.hooks.page_rendered.tap({ name: "robots", stage: -1 }, (html, output) => addRobotsMeta(html, output, host));
}
