/** Writing the headers of source files. */

import { Document, isSeq } from "yaml";
import type { Metadata } from "../contracts/content.ts";
import type { Settings } from "../contracts/settings.ts";
import { calendarOf } from "../settings/calendar.ts";

export function yamlHeader(fields: Metadata): string {
  const document = new Document(fields);
  for (const key of ["tags", "authors"]) {
    const list = document.get(key);
    if (isSeq(list)) list.flow = true;
  }
  return `---\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`;
}

/** The present, as a header gives it. */
export function headerDate(settings: Settings): string {
  return calendarOf(settings).now.strftime("%F %R");
}
