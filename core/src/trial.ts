import type { Fault } from "@site/text";
import { planSite } from "./build.ts";
import type { SiteOptions } from "./contracts/build.ts";
import { BuildError } from "./faults/errors.ts";
import { isPrivateFile } from "./files/private.ts";
import { placesOf } from "./host/project.ts";
import { createReport, loadPackages } from "./open-site.ts";
import { renderOutput, reportRenderFault } from "./render/render-output.ts";
import type { SettingsFile } from "./settings/settings-file.ts";

/** What `host.trial` does. */
export async function tryWithFiles(
  source: SettingsFile,
  options: SiteOptions,
  added: ReadonlyMap<string, Uint8Array>,
): Promise<Fault[]> {
  const report = createReport({ folder: options.folder });
  try {
    const project = await loadPackages(source, options, { mode: "serve", isRebuild: true }, report);
    const { outputs, sources } = await planSite(project, { added });
    // Added files come from outside, so they may not show the site's code either.
    const isPrivate = (file: string): boolean => file.endsWith(".py") || isPrivateFile(file, placesOf(project));
    for (const { path: file, dependencies } of sources) {
      if (added.has(file) && dependencies.some(isPrivate))
        report.fail("it includes the settings or a hidden file", { file });
    }
    for (const output of outputs) {
      if (!added.has(output.content?.source_path ?? "")) continue;
      await renderOutput(output, project).catch((error: unknown) => reportRenderFault(error, output, project));
    }
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
  }
  return report.faults;
}
