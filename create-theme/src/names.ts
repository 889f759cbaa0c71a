import path from "node:path";
import { Refusal } from "./refusal.ts";

export type Kind = "theme" | "plugin";

export interface Names {
  /** As the user gave it. */
  folder: string;
  /** `site-theme-harbour`: the form that a site finds among its dependencies. */
  packageName: string;
  /** `harbour` */
  shortName: string;
}

export interface Parent {
  name: string;
  range: string | undefined;
}

const LONGEST_NPM_NAME = 214;
const SCOPED = /^(@[a-z\d][a-z\d._-]*\/)([^/]+)$/i;
const PACKAGE_AND_RANGE = /^((?:@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*)(?:@(.+))?$/;
const FIRST_PARTY_THEMES = ["seafoam", "simple"];

/** Takes a name, a package name or a folder. */
export function namesFor(given: string, kind: Kind): Names {
  const [, scope = "", folder = given] = SCOPED.exec(given) ?? [];
  const shortName = path
    .basename(path.resolve(folder))
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-|-$/g, "")
    .replace(new RegExp(`^(?:site-)?${kind}-`), "");
  const packageName = `${scope.toLowerCase()}${scope === "@site/" ? "" : "site-"}${kind}-${shortName}`;
  if (!shortName) throw new Refusal(`"${given}" makes no package name. Use letters a to z or digits, as in "harbour".`);
  if (packageName.length > LONGEST_NPM_NAME) {
    throw new Refusal(`A package name has at most ${LONGEST_NPM_NAME} characters. Choose a shorter one.`);
  }
  return { folder, packageName, shortName };
}

/** Takes a short or full name, with or without `@range`. */
export function parentFor(given: string): Parent {
  const [, name, range] = PACKAGE_AND_RANGE.exec(given) ?? [];
  if (!name) throw new Refusal(`"${given}" is not the name of a theme. Try "seafoam" or "site-theme-harbour@^1.0.0".`);
  if (FIRST_PARTY_THEMES.includes(name)) return { name: `@site/theme-${name}`, range };
  return { name: /^(?:@|site-theme-)/.test(name) ? name : `site-theme-${name}`, range };
}
