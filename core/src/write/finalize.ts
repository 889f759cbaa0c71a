import path from "node:path";
import type { Site } from "../contracts/content.ts";
import { expirePackageCache } from "../host/package-cache.ts";
import type { Project } from "../host/project.ts";
import type { OutputList } from "../plan/output-list.ts";
import { selectedOutputs } from "./write.ts";

/** Tells plugins that the output is in place. */
export async function finalize(
  project: Pick<Project, "settings" | "source" | "registry" | "report">,
  site: Site,
  outputs: OutputList,
): Promise<void> {
  const { content_written, finalized } = project.registry.hooks;
  for (const output of content_written.isUsed() ? selectedOutputs(project, outputs) : []) {
    await content_written.promise(path.join(site.settings.OUTPUT_PATH, output.path), output);
  }
  await finalized.promise(site);
  expirePackageCache(site.settings);
}
