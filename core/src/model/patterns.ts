import { pythonFormat } from "@site/text";
import { SiteError } from "../faults/errors.ts";

/** Fills a pattern such as `{date:%Y}/{slug}.html`. `setting` names it in errors. */
export function fillPattern(pattern: string, setting: string, lookUp: (name: string) => unknown): string {
  return pythonFormat(pattern, lookUp, (field) => {
    throw new SiteError(`${setting} uses {${field}}, which has no value here`, {
      fix: `Give it a value, in the header or in DEFAULT_METADATA, or take it out of ${setting}.`,
    });
  });
}
