import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { SiteError, type SourceContext } from "@site/core";

const PICTURE = /\.(png|jpe?g|gif|webp|avif|svg)$/i;
const SUBTYPES: Record<string, string> = { jpg: "jpeg", svg: "svg+xml" };

/** A picture of the content folder, as an address that holds it. One on the web is not downloaded. */
export function dataAddress(written: string, context: SourceContext): string {
  if (/^https?:\/\//.test(written)) return written;
  const content = realpathSync(context.settings.PATH);
  // Pelican's tag starts from the site's folder, as in `content/images/a.png`.
  const candidates = [path.join(content, written), path.resolve(content, "..", written)].filter(existsSync);
  const file = candidates.map((each) => realpathSync(each)).find((each) => each.startsWith(content + path.sep));
  const ending = PICTURE.exec(file ?? "")?.[1]?.toLowerCase();
  if (!file || !ending)
    throw new SiteError(`there is no picture ${written} in the content folder`, { fix: "Put it there." });
  context.dependOn(file);
  return `data:image/${SUBTYPES[ending] ?? ending};base64,${readFileSync(file, "base64")}`;
}
