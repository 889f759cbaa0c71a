/** Makes dates of the header fields that `DATEISH_PROPERTIES` names. */
import { type Host, readDate, type Settings } from "@site/core";

export function initialize(settings: Settings, host: Host): void {
  const fields = [settings.DATEISH_PROPERTIES ?? []].flat().map(String);
  host.hooks.content_object_init.tap("dateish", ({ metadata, source_path: file }) => {
    for (const field of fields.filter((each) => metadata[each])) {
      const read = (value: unknown): unknown => {
        const date = typeof value === "string" ? readDate(value, settings) : value;
        if (!date) host.warn(`${field} is no date: ${value}`, { file, fix: "Write it as 2024-03-01." });
        return date ?? value;
      };
      const written = metadata[field];
      metadata[field] = Array.isArray(written) ? written.map(read) : read(written);
    }
  });
}
