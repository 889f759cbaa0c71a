import path from "node:path";
import { splitHeader } from "@site/markdown";
import { capitalised } from "@site/text";
import { SiteError } from "../faults/errors.ts";
import { extensionOf, isFile, toPosix } from "../files/paths.ts";
import type { Project } from "../host/project.ts";
import { Groups } from "../model/groups.ts";
import { MetadataRules } from "../model/metadata.ts";
import { openSite } from "../open-site.ts";
import { ContentFiles } from "../read/content-files.ts";
import { readSources } from "../read/read-sources.ts";
import { calendarOf } from "../settings/calendar.ts";
import type { CommandHost } from "./built-in.ts";
import { EditableFile, headerDate } from "./headers.ts";

/** How a format writes one field on a line. */
interface FieldSyntax {
  /** The number of lines at the top that hold the header. */
  headerLength(source: EditableFile): number;
  /** Matches a field's line, capturing what comes before and after its value. */
  pattern(key: string): RegExp;
  /** A new line, in the style of `model`, another field's line. */
  line(key: string, value: string, model: string): string;
}

const MARKDOWN: FieldSyntax = {
  headerLength: ({ lines }) => splitHeader(lines.map((line) => line.trimEnd()).join("\n")).bodyLine - 1,
  pattern: (key) => new RegExp(`^(${key}\\s*:[ \\t]?).*()`, "i"),
  line: (key, value, model) => `${/^[A-Z]/.test(model) ? capitalised(key) : key}: ${value}`,
};
const OTHER_FORMATS: Record<string, FieldSyntax> = {
  rst: {
    headerLength: ({ lines }) => {
      const first = lines.findIndex((line) => /^:[\w-]+:/.test(line));
      const after = lines.findIndex((line, index) => index > first && !/^(?::[\w-]+:|\s+\S)/.test(line));
      return first < 0 ? 0 : after < 0 ? lines.length : after;
    },
    pattern: (key) => new RegExp(`^(:${key}: ?).*()`, "i"),
    line: (key, value) => `:${key}: ${value}`,
  },
  html: {
    headerLength: ({ lines }) => lines.findIndex((line) => /<\/head|<body/i.test(line)) + 1,
    pattern: (key) => new RegExp(`^(.*<meta\\s+name=["']${key}["']\\s+content=["'])[^"']*(.*)`, "i"),
    line: (key, value) => `<meta name="${key}" content="${value}">`,
  },
};

function withFields(source: EditableFile, syntax: FieldSyntax, fields: Record<string, string>): string {
  const { lines, newline } = source;
  const header = lines.splice(0, syntax.headerLength(source));
  for (const [key, value] of Object.entries(fields)) {
    const at = header.findIndex((line) => syntax.pattern(key).test(line));
    const model = header.findLastIndex((line) => syntax.pattern("[\\w-]+").test(line));
    if (at >= 0)
      header[at] = (header[at] as string).replace(
        syntax.pattern(key),
        (_, before: string, after: string) => `${before.replace(/:$/, ": ")}${value}${after}`,
      );
    else if (model >= 0) header.splice(model, 0, syntax.line(key, value, header[model] as string) + newline);
    else
      throw new SiteError("its header cannot be changed from here", {
        file: source.file,
        fix: "Set its status and date by hand.",
      });
  }
  return [...header, ...lines].join("");
}

/** Turns a draft into a post dated now, changing nothing else in the file. Gives that date; a page gets none. */
async function publishDraft(project: Project, file: string): Promise<string | undefined> {
  const { settings, report } = project;
  const shown = report.shown(file);
  if (!isFile(file)) throw new SiteError("there is no such file", { file: shown });
  const relativePath = toPosix(path.relative(settings.PATH, file));
  const files = new ContentFiles(project);
  const kind = files.sources(new Set([extensionOf(file)])).find((source) => source.path === file)?.kind ?? "article";
  const [read] = await readSources(project, files, { only: [{ kind, path: file, relativePath }] });
  report.stopIfFailed();
  if (!read?.result) throw new SiteError("no active reader takes this file", { file: shown });
  const rules = new MetadataRules(settings, calendarOf(settings), new Groups(settings));
  const status = rules.gather(relativePath, read.result.metadata).status ?? "published";
  if (!/^["']?draft/i.test(String(status)))
    throw new SiteError(`this is no draft, but ${status}, and is left as it is`, { file: shown });
  const source = new EditableFile(file);
  const date = kind === "article" ? headerDate(settings) : undefined;
  source.save(
    withFields(source, OTHER_FORMATS[extensionOf(file).replace(/^htm$/, "html")] ?? MARKDOWN, {
      ...(date && { date }),
      status: "published",
    }),
  );
  return date;
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "publish <file>",
    description: "Turn a draft into a post dated now",
    async run([file = ""]) {
      const date = await publishDraft(await openSite(host.siteOptions()), path.resolve(file));
      host.say(`${file} is published${date ? `, dated ${date}` : ""}.`);
    },
  });
}
