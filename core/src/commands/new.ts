import { existsSync } from "node:fs";
import path from "node:path";
import { isFile, writeWhole } from "@site/files";
import { yamlHeader } from "@site/formats/editing";
import { capitalised } from "@site/text";
import { SiteError } from "../faults/errors.ts";
import type { Project } from "../host/project.ts";
import { createSlugger } from "../model/slugs.ts";
import { openSite } from "../open-site.ts";
import { headerDate } from "../settings/calendar.ts";
import type { CommandHost } from "./built-in.ts";

function fieldHeader(fields: Record<string, string>): string {
  return Object.entries(fields)
    .map(([key, value]) => `${capitalised(key)}: ${value}\n`)
    .join("");
}

/** Writes an empty post or page, and gives its path. */
function newSource({ settings, report }: Project, written: string, page: boolean, draft: boolean): string {
  const title = written.replace(/\s+/g, " ").trim();
  if (!title) throw new SiteError("the title is empty", { fix: 'site new "A title"' });
  const paths = page ? settings.PAGE_PATHS : settings.ARTICLE_PATHS;
  const folder = paths.map((name) => path.resolve(settings.PATH, name)).find((candidate) => !isFile(candidate));
  if (folder === undefined)
    throw new SiteError(`${page ? "PAGE" : "ARTICLE"}_PATHS names no folder to put it in`, {
      fix: page ? undefined : "For a page, add --page.",
    });
  const slug = createSlugger(settings)(title)
    .replace(/[\\/:*?"<>|]/g, "-")
    .replace(/^[.-]+/, "");
  const file = path.join(folder, `${[...slug].slice(0, 60).join("") || "untitled"}.md`);
  if (existsSync(file))
    throw new SiteError("this file is there already, and is left as it is", {
      file: report.shown(file),
      fix: "Edit it, or choose another title.",
    });
  const fields = { title, ...(!page && { date: headerDate(settings) }), ...(draft && { status: "draft" }) };
  writeWhole({ file, data: `${(settings.YAML_FRONT_MATTER ? yamlHeader : fieldHeader)(fields)}\n` });
  return report.shown(file);
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "new <...title>",
    description: "Start a post",
    flags: { "--page": "Start a page", "--draft": "Mark it as a draft" },
    async run(words, { page, draft }) {
      host.print(newSource(await openSite(host.siteOptions()), words.join(" "), Boolean(page), Boolean(draft)));
    },
  });
}
