import type { Host, Settings } from "@site/core";
import * as v from "valibot";
import { makeCharts } from "./charts.ts";
import { configSchema, loadConfig } from "./config.ts";

export const settingsSchema = v.object({
  PANORAMA: v.nullish(configSchema),
  STATS_SAVE_AS: v.optional(
    v.union([v.string(), v.literal(false), v.null()], "must be a path in the output, or false for no page"),
    "stats.html",
  ),
});

export function initialize(settings: Settings & v.InferOutput<typeof settingsSchema>, host: Host): void {
  host.hooks.all_generators_finalized.tap("stats", async (site) => {
    site.context.panorama_charts = makeCharts(site, await loadConfig(settings, host.root), host);
  });
  // After other plugins, whose page at that path wins as the site's own does.
  host.hooks.outputs_planned.tap({ name: "stats", stage: 10 }, (outputs) => {
    const path = settings.STATS_SAVE_AS;
    if (path && !outputs.get(path)) outputs.add({ path, template: "stats" });
  });
}
