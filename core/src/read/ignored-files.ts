import { escapeRegex, globRegex } from "@site/text";
import type { Skip } from "../files/walk.ts";
import { CATALOGUE } from "../host/manifest.ts";
import { followsPelican, type Project } from "../host/project.ts";

const SECRET_NAMES = [
  /\.(?:env(?:rc|\.[^/]*)?|git|git-credentials|ssh|aws|netrc|npmrc)/.source,
  ...Object.values(CATALOGUE).flatMap(({ privateFiles = [] }) => privateFiles.map(escapeRegex)),
];
/** Not published even where a setting names them. */
export const SECRETS: RegExp = new RegExp(`(?:^|/)(?:${SECRET_NAMES.join("|")})(?:/|$)`, "i");
const LITTER = /^(?:\.git|\.hg|\.svn|\.venv|__pycache__|\.site-cache|Thumbs\.db|#.*#|.*~|\..*\.sw[op]|\.#.*|\._.*)$/;
/** Pelican publishes all litter. This much of it holds no post's text, so a Pelican site keeps those paths. */
const KEPT_BY_PELICAN = /^Thumbs\.db$|\.(?:png|jpe?g|gif|svg|ico|s?css|less|js)~$/i;

/** A test for litter, and for patterns that match a name or a whole path. */
export function ignoring(patterns: string[], kept?: RegExp): Skip {
  const named = new RegExp(patterns.map((glob) => globRegex(glob).source).join("|") || "[]", "s");
  return (relative, name) =>
    (LITTER.test(name) && !kept?.test(name)) ||
    named.test(name) ||
    (relative !== name && !relative.startsWith(".") && !relative.includes("/.") && named.test(relative));
}

/** What a site leaves out of its content and of its theme's files. */
export function ignoredBy(project: Pick<Project, "settings" | "source">): Skip {
  const patterns = project.settings.IGNORE_FILES;
  // Pelican's default pattern keeps hidden sources out, but lets the hidden files of a static folder be copied.
  const forPelican = patterns.filter((each) => each !== "**/.*");
  const isIgnored = followsPelican(project)
    ? ignoring(forPelican, KEPT_BY_PELICAN)
    : ignoring([...patterns, ".DS_Store"]);
  return (relative, name, isFolder) => SECRETS.test(name) || isIgnored(relative, name, isFolder);
}
