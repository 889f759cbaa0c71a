import path from "node:path";
import { encodeUrl, urlOfPath } from "@site/text";
import { planSite, type ReadSite, readSite } from "./build.ts";
import type { Site } from "./contracts/content.ts";
import type { NewOutput, NewSite, Output, Subsite } from "./contracts/outputs.ts";
import { SiteError } from "./faults/errors.ts";
import type { Project } from "./host/project.ts";
import type { OutputList } from "./plan/output-list.ts";
import { folderPrefix } from "./plan/output-paths.ts";
import { renderOutput, withFinishedBody } from "./render/render-output.ts";
import { upperCaseKeys } from "./settings/settings-file.ts";

/** What `selection.readSite` and `outputs.addSite` do: the stages run again, with other settings. */
export class Subsites {
  readonly #read = new Map<NewSite, { project: Project; read: ReadSite }>();

  constructor(readonly parent: Project) {}

  async read(wanted: NewSite): Promise<Subsite> {
    const { parent } = this;
    const folder = folderPrefix(wanted.path).slice(0, -1);
    if (!folder) throw new SiteError("a site that is added needs a folder of its own");
    if (parent.facts.subsite !== undefined)
      throw new SiteError("a site that was added cannot add another", {
        fix: "Add it only if host.subsite is undefined.",
      });
    const settings = {
      SITEURL: `${parent.settings.SITEURL}/${encodeUrl(folder)}`,
      CACHE_PATH: path.join(parent.settings.CACHE_PATH, "sites", folder),
      ...upperCaseKeys(wanted.settings ?? {}),
    };
    const project = await this.#run(folder, () => parent.openSubsite({ ...wanted, path: folder, settings }));
    const read = await this.#run(folder, () => readSite(project));
    const subsite = { path: folder, settings: project.settings, contents: read.contents.items };
    this.#read.set(subsite, { project, read });
    return subsite;
  }

  /** Plans the site, and takes its outputs into those of the whole. */
  async add(wanted: NewSite, whole: OutputList): Promise<Site> {
    const known = this.#read.get(wanted);
    if (!known) return this.add(await this.read(wanted), whole);
    const [{ project, read }, subsite] = [known, wanted.path];
    const { site, outputs } = await this.#run(subsite, () => planSite(project, { read }));
    this.parent.watched.push(...project.watched);

    for (const output of outputs) {
      const file = path.posix.join(subsite, output.path);
      // A file outside the site's folder is shared, and the first site to have it gives it.
      const isShared = output.path.startsWith("../");
      if (isShared && whole.get(file)) continue;
      const unfinished = { ...output };
      const url = isShared ? urlOfPath(file) : `${subsite}/${output.url}`;
      const moved = { ...output, path: file, url, origin: `${output.origin}, in ${subsite}`, subsite };
      if (output.file === undefined) withFinishedBody(moved, () => renderOutput(unfinished, project));
      whole.claim(moved as NewOutput, "firm");
      // So that this site's own folders read the finished pages too.
      const taken = whole.get(file) as Output | undefined;
      if (taken?.render && output.render) withFinishedBody(output, () => taken.render());
    }
    for (const { prefix, ...folder } of outputs.folders)
      whole.folders.push({ ...folder, prefix: folderPrefix(`${subsite}/${prefix}`), yields: prefix.startsWith("../") });
    return site;
  }

  /** A site's own faults are in the report already, and this adds who asked for it. An earlier fault stops it too. */
  #run<T>(folder: string, stages: () => Promise<T>): Promise<T> {
    const { faults } = this.parent.report;
    const earlier = faults.length;
    return stages().catch((error: unknown) => {
      throw faults.length > earlier ? new SiteError(`the site in ${folder} could not be built`) : error;
    });
  }
}
