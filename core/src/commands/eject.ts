import path from "node:path";
import { isFile, isFolder, toPosix, writeWhole } from "@site/files";
import { nearest } from "@site/text";
import { SiteError } from "../faults/errors.ts";
import { walk } from "../files/walk.ts";
import type { Project } from "../host/project.ts";
import { openSite } from "../open-site.ts";
import { TemplateLayers } from "../render/layers.ts";
import type { CommandHost } from "./built-in.ts";

/** Copies a theme's template to the site's overrides, where it takes the original's place. Gives the copy's path. */
function eject(written: string, project: Project): string {
  const { settings, report, themes } = project;
  const layers = new TemplateLayers(project);
  const name = layers.fileNameOf(written.startsWith("!") ? written : `!theme/${toPosix(written)}`);
  const template = name && layers.load(name);
  if (!name || !template) {
    const folders = themes.map(({ directory }) => path.join(directory, "templates")).filter(isFolder);
    const names = [...new Set(folders.flatMap((folder) => walk(folder, "", () => false, report)))].sort();
    throw new SiteError(`the theme has no template ${written}`, {
      fix: `Did you mean ${nearest(written, names)}? It has: ${names.join(", ")}.`,
    });
  }
  const [folder] = settings.THEME_TEMPLATES_OVERRIDES;
  if (!folder)
    throw new SiteError("THEME_TEMPLATES_OVERRIDES is empty, so the copy has nowhere to go", {
      fix: "Remove that setting, or list a folder in it.",
    });
  const file = path.join(folder, name.replace(/^!(?:@[^/]+\/)?[^/]+\//, ""));
  if (isFile(file))
    throw new SiteError("this file is there already, and is left as it is", {
      file: report.shown(file),
      fix: "Edit it, or delete it and eject again.",
    });
  // The comment keeps the copy escaping as it did, and prints nothing.
  writeWhole({ file, data: `{# autoescape: ${template.autoescape ? "on" : "off"} -#}\n${template.text}` });
  return report.shown(file);
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "eject <template>",
    description: "Copy one of the theme's templates out for editing",
    async run([template = ""]) {
      const copy = eject(template, await openSite(host.siteOptions()));
      host.say(`Copied to ${copy}. The site now uses that file; delete it to go back.`);
    },
  });
}
