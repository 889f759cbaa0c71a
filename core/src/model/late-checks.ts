/** What can be told only once the lists are made. */
import { beforeMoreMarker } from "@site/text";
import { SiteError } from "../faults/errors.ts";
import { IS_FROM_GIT, installCommand } from "../files/own-install.ts";
import { findLine } from "../files/text-file.ts";
import { isActive } from "../host/host.ts";
import { CATALOGUE } from "../host/manifest.ts";
import type { Project } from "../host/project.ts";
import type { ContentItem } from "./content.ts";
import type { SiteModel } from "./site.ts";

/** The lists, links and files follow from each status, so a plugin that changes one later would publish a draft. */
export function refuseLateStatuses(items: ContentItem[], registry: Project["registry"]): void {
  const statuses = new Map(items.map((item) => [item, item.status]));
  const check = (): void => {
    for (const [item, status] of statuses) {
      if (item.status === status) continue;
      throw new SiteError(
        `the status of ${item.relative_source_path} was set to ${item.status} after the lists were made`,
        {
          fix: "Set a status in content_object_init, so that lists and feeds follow it.",
        },
      );
    }
  };
  for (const hook of ["all_generators_finalized", "templates_init", "outputs_planned"]) registry.afterTap[hook] = check;
}

/** Warns of header fields and marks that are left to a plugin, when none has taken them up. */
export function warnOfUnusedFields(site: SiteModel, { facts, report }: Pick<Project, "facts" | "report">): void {
  for (const [name, { fields = [] }] of Object.entries(CATALOGUE)) {
    for (const field of isActive(facts, name) ? [] : fields) {
      for (const { source_path: file } of site.contents.filter(({ metadata }) => String(metadata[field] ?? ""))) {
        report.warn(`${field} has no effect without the plugin ${name}`, {
          file,
          ...findLine(file, new RegExp(`^\\W*${field}\\b`, "i")),
          fix: IS_FROM_GIT
            ? `List "${name}" in PLUGINS.`
            : `Run \`${installCommand(name)}\`, and list it in PLUGINS if that is set.`,
        });
      }
    }
  }
  for (const { source_path: file, metadata, content } of site.surroundings.followsPelican ? site.articles : []) {
    if (metadata.summary !== undefined || beforeMoreMarker(content) === undefined) continue;
    report.warn("<!--more--> does not end the summary, as in Pelican", {
      file,
      ...findLine(file, /<!--\s*(?:more|truncate)\s*-->/i),
      fix: "Put a Summary in the header.",
    });
  }
}
