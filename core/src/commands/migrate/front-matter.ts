/** Rewrites `Key: value` headers as YAML. */

import { isDeepStrictEqual } from "node:util";
import { EditableFile, writeWhole } from "@site/files";
import { yamlHeader } from "@site/formats/editing";
import { splitHeader, toNames } from "@site/markdown";
import type { Metadata } from "../../contracts/content.ts";
import { SiteError } from "../../faults/errors.ts";
import type { Project } from "../../host/project.ts";
import { ContentFiles } from "../../read/content-files.ts";
import { MARKDOWN_EXTENSIONS } from "../../read/markdown-reader.ts";
import { ReaderSet } from "../../read/readers.ts";

function asYamlFields(metadata: Metadata): Metadata {
  const fields = { ...metadata };
  for (const key of ["tags", "authors"]) if (key in fields) fields[key] = toNames(fields[key]);
  return fields;
}

/** The file's new text; `undefined` if it needs no change. */
function converted(source: EditableFile, project: Project, readers: ReaderSet): string | undefined {
  const { lines, newline, file } = source;
  const text = source.text.replace(/\r\n?/g, "\n");
  const { metadata, body, bodyLine, format } = splitHeader(text, { yaml: project.settings.YAML_FRONT_MATTER });
  if (format !== "fields" || readers.choose({ path: file, text })?.reader.name !== "markdown") return undefined;
  const fields = asYamlFields(metadata);
  // MyST and Pandoc would take any file with YAML front matter.
  if (
    readers.all.some(
      ({ reader }) =>
        reader.claims?.({ path: file, text: yamlHeader(fields) + body }) && reader.extensions.includes("md"),
    )
  )
    fields.reader = "markdown";
  const header = yamlHeader(fields);
  if (!isDeepStrictEqual(splitHeader(header + body).metadata, fields)) {
    throw new SiteError("its header would read differently as YAML, so no file was changed", {
      file,
      fix: "Look for unusual characters in the header.",
    });
  }
  // The blank line that ended the old header stays.
  const gap = lines[bodyLine - 2]?.trim() === "" ? newline : "";
  return header.replaceAll("\n", newline) + gap + (body && lines.slice(bodyLine - 1).join(""));
}

/** Converts every Markdown source, and gives how many changed. None changes unless all can. */
export async function convertHeaders(project: Project, settingsFile: string | undefined): Promise<number> {
  const { settings, report, registry } = project;
  if (!settings.YAML_FRONT_MATTER && !settingsFile?.endsWith("site.config.toml")) {
    throw new SiteError("these settings do not read headers as YAML", {
      file: settingsFile,
      fix: "Set YAML_FRONT_MATTER to true first.",
    });
  }
  const readers = await ReaderSet.collect(registry, settings);
  const files = new ContentFiles(project).sources(new Set(MARKDOWN_EXTENSIONS));
  const changes: [EditableFile, string][] = [];
  for (const file of new Set(files.map(({ path }) => path))) {
    try {
      const editable = new EditableFile(file);
      const text = converted(editable, project, readers);
      if (text !== undefined && text !== editable.text) changes.push([editable, text]);
    } catch (error) {
      report.caught(error, { file });
    }
  }
  report.stopIfFailed();
  if (!settings.YAML_FRONT_MATTER) {
    const config = new EditableFile(settingsFile as string);
    const rest = config.text.replace(/^yaml_front_matter\s*=.*\r?\n/im, "");
    changes.push([config, rest.replace(/^(?!#)/m, `YAML_FRONT_MATTER = true${config.newline}`)]);
  }
  writeWhole(
    ...changes.map(([editable, text]) => ({ file: editable.file, data: editable.encode(text), keepTimes: true })),
  );
  return changes.filter(([{ file }]) => file !== settingsFile).length;
}
