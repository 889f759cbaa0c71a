import path from "node:path";
import { planSite } from "./build.ts";
import type { Site } from "./contracts/content.ts";
import type { NewOutput, NewSite, Output } from "./contracts/outputs.ts";
import { SiteError } from "./faults/errors.ts";
import { encodeUrl } from "./files/urls.ts";
import type { Project } from "./host/project.ts";
import type { OutputList } from "./plan/output-list.ts";
import { renderOutput, withFinishedBody } from "./render/render-output.ts";
import { upperCaseKeys } from "./settings/settings-file.ts";

/** What `outputs.addSite` does: plans the site again, and takes its outputs into those of the whole. */
export async function addSubsite(wanted: NewSite, parent: Project, whole: OutputList): Promise<Site> {
  const { path: subsite, plugins } = wanted;
  if (!subsite) throw new SiteError("a site that is added needs a folder of its own");
  if (parent.facts.subsite !== undefined)
    throw new SiteError("a site that was added cannot add another", {
      fix: "Add it only if host.subsite is undefined.",
    });
  const settings = {
    SITEURL: `${parent.settings.SITEURL}/${encodeUrl(subsite)}`,
    CACHE_PATH: path.join(parent.settings.CACHE_PATH, "sites", subsite),
    ...upperCaseKeys(wanted.settings ?? {}),
  };
  const project = await parent.openSubsite({ path: subsite, settings, plugins });
  const { site, outputs } = await planSite(project);
  parent.watched.push(...project.watched);

  for (const output of outputs) {
    const unfinished = { ...output };
    const origin = `${output.origin}, in ${subsite}`;
    const moved = { ...output, path: `${subsite}/${output.path}`, url: `${subsite}/${output.url}`, origin, subsite };
    if (output.file === undefined) withFinishedBody(moved, () => renderOutput(unfinished, project));
    whole.claim(moved as NewOutput, "firm");
    // So that this site's own folders read the finished pages too.
    const taken = whole.get(moved.path) as Output | undefined;
    if (taken?.render && output.render) withFinishedBody(output, () => taken.render());
  }
  for (const folder of outputs.folders) whole.folders.push({ ...folder, prefix: `${subsite}/${folder.prefix}` });
  return site;
}
