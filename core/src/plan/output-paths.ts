import path from "node:path";
import { toPosix } from "@site/files";
import { encodeUrl, isAbsoluteUrl, urlOfPath } from "@site/text";
import { SiteError } from "../faults/errors.ts";

export const IS_PLAIN_PATH: RegExp = /^(?:[^./\\\0:][^/\\\0:]*\/)*[^./\\\0:][^/\\\0:]*$/;

/** A path within the output folder, in its one spelling. From a subsite, `..` leads to the rest of that folder. */
export function normalise(written: string, subsite?: string): string {
  if (IS_PLAIN_PATH.test(written)) return written;
  const normal = path.posix.normalize(toPosix(written));
  if (subsite && normal.startsWith("../"))
    return path.posix.relative(`/${subsite}`, `/${normalise(`${subsite}/${normal}`)}`);
  if (/^(?:\.\.(?:\/|$)|\/|[a-z]:)|\0/i.test(normal)) {
    throw new SiteError(`the output path ${written} is outside the output folder`, {
      fix: "Use a relative path without `..` or a leading slash.",
    });
  }
  if (normal === "." || normal.endsWith("/")) {
    throw new SiteError(`the output path "${written}" names a folder`, {
      fix: `End it with a file name, as in ${normal === "." ? "" : normal}index.html.`,
    });
  }
  if (/(?:^|\/)\.git(?:\/|$)/i.test(normal))
    throw new SiteError(`the output path ${written} would change a git repository`);
  return normal;
}

/** The given URL if the file can be found there, and otherwise the file's own. */
export function servedUrl(url: string | undefined, file: string): string {
  if (url === undefined || url === file || isAbsoluteUrl(url)) return urlOfPath(file);
  return encodeUrl(url.replace(/^\/+/, "").replace(/(^|\/)index\.html$/, "$1"));
}

/** A folder within the output as the start of its files' paths: with a final slash, or empty for the root. */
export function folderPrefix(written: string, subsite?: string): string {
  if (typeof written !== "string") throw new SiteError("the path of the folder must be text");
  return normalise(path.posix.join(toPosix(written), "x"), subsite).slice(0, -1);
}
