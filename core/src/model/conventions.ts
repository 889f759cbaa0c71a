/** What a header means where it follows another generator's conventions, or has a slip in its status. */
import { findDraftMark, foreignFields } from "@site/markdown";
import { capitalised } from "@site/text";
import type { Metadata } from "../contracts/content.ts";
import type { FieldReporter, MetadataRules } from "./metadata.ts";

const OR_PUBLISH = "To publish it, put `Status: published` in the header.";

/** A Pelican configuration gives Pelican's pages, so there the fields of other generators are only told of. */
export function inPelicanTerms(header: Metadata, rules: MetadataRules, reporter: FieldReporter): Metadata {
  const foreign = foreignFields(header);
  if (foreign.length === 0 && !header.publishdate) return header;
  const terms = { ...header };
  for (const { key, field, value } of foreign) {
    const isDate = field === "date" || field === "modified";
    const isUsable = value !== undefined && (!isDate || rules.calendar.read(value));
    if (isUsable && !rules.followsPelican) terms[field] = value;
    else {
      const own = field === "url" ? "URL and Save_as" : capitalised(field.replace("categories", "category"));
      reporter.warn(`${isUsable ? `${key} has no effect, as in Pelican` : `this ${key} has no effect`}`, {
        ...reporter.placeOf(key),
        fix: isDate && !isUsable ? "Write it as 2024-12-31." : `Use ${own} in its place.`,
      });
    }
  }
  // Hugo holds such a post back, whatever its date.
  const due = header.publishdate && !rules.followsPelican ? rules.calendar.read(header.publishdate)?.date : undefined;
  if (due && due.timestamp() > rules.calendar.now.timestamp()) terms.status ||= "draft";
  return terms;
}

/** Makes a draft of a source that looks meant as one. Publishing cannot be undone, so this holds in every configuration. */
export function holdBack(
  fields: Metadata,
  source: { relativePath: string; header: Metadata; content: string },
  followsPelican: boolean,
  reporter: FieldReporter,
): void {
  if (fields.status === "skip" || fields.status === "draft") return;
  const mark = findDraftMark(fields, source.content);
  const isPlain = !followsPelican && (!mark || mark.kind === "field");
  const isOverruled = Boolean(source.header.status) && fields.status === "published";
  if (mark ? isOverruled && !isPlain : isOverruled || !/(?:^|\/)_drafts\//i.test(source.relativePath)) return;
  fields.status = mark?.status ?? "draft";
  if (fields.status === "draft") fields.url = fields.save_as = undefined;
  if (isPlain && !isOverruled) return;
  const written = `"${mark?.key}: ${mark?.value}"`;
  const [cause, fix] = {
    folder: ["it is in a _drafts folder", `Put \`Status: draft\` in its header. ${OR_PUBLISH}`],
    field: [
      `it says ${written}`,
      isOverruled ? "Delete that line, or the status." : `Write \`Status: draft\`. ${OR_PUBLISH}`,
    ],
    unclear: [`it says ${written}`, "Write true or false there."],
    password: ["it has a password, and nothing here encrypts it", `Put \`Status: draft\` in its header. ${OR_PUBLISH}`],
    misspelt: [`${written} looks like a status`, `Correct the key to Status. ${OR_PUBLISH}`],
    stray: [
      `${written} missed the header`,
      `Move it up, with no blank line above it and no space before the colon. ${OR_PUBLISH}`,
    ],
  }[mark?.kind ?? "folder"];
  reporter.warn(`this is held back, as ${cause}`, { ...reporter.placeOf(mark?.key), fix });
}
