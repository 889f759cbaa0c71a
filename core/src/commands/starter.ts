/** The files that `site init` writes, from the core's `starter` folder. */

import { spawnSync } from "node:child_process";
import path from "node:path";
import { isFile, type NewText, realPath, toPosix } from "@site/files";
import { readTextFile } from "../files/text-file.ts";
import { CORE_FOLDER } from "../host/manifest.ts";
import { createReport, readSettings } from "../open-site.ts";
import { resolveSettings } from "../settings/resolve.ts";
import { settingsFilesIn } from "../settings/settings-file.ts";

const INSTALL_BY_LOCK_FILE = {
  "package-lock.json": "npm ci",
  "pnpm-lock.yaml": "npx --yes pnpm install --frozen-lockfile",
  "yarn.lock": "corepack enable && yarn install --frozen-lockfile",
};

/** A JSON string is one in TOML and YAML too. */
export const quoted = (text: string): string => JSON.stringify(text.toWellFormed()).replaceAll("\x7f", "");

/** The file's text, with each `__NAME__` filled in. */
export function starterText(name: string, values: Record<string, string> = {}): string {
  return readTextFile(path.join(CORE_FOLDER, "starter", name)).replace(/__([A-Z]+)__/g, (_, key) => values[key] ?? "");
}

/** What git prints, or nothing if it fails. */
function git(cwd: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { cwd, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** The workflow for GitHub Pages that fits the site in `root`. A new site is taken to be a repository of its own. */
export async function pagesWorkflow(root: string, isNew: boolean): Promise<NewText> {
  const report = createReport({ folder: root });
  const hasNone = settingsFilesIn(root)[0]?.endsWith(".py") && !isFile(path.join(root, "publishconf.py"));
  const source = await readSettings({ publish: !hasNone, dotEnv: true }, report);
  // Other settings files warn if they have nothing for publishing.
  const publishes = !hasNone && !report.warnings.some(({ message }) => message.startsWith("--publish"));
  const { OUTPUT_PATH, CACHE_PATH } = await resolveSettings(source, {}, report);
  const top = (!isNew && git(root, "rev-parse", "--show-toplevel")) || root;
  const fromTop = (file: string): string => quoted(toPosix(path.relative(realPath(top), realPath(file))) || ".");
  // The default branch may hold only the pages that Pelican wrote.
  const isOnDefault = git(root, "cat-file", "-e", `origin/HEAD:./${path.basename(source.file ?? "")}`) !== undefined;
  const branch = git(root, "symbolic-ref", "--short", isOnDefault ? "refs/remotes/origin/HEAD" : "HEAD");
  const isOwnRepository = !isNew || git(root, "rev-parse", "--show-prefix") === "";
  const data = starterText("publish.yml", {
    BRANCHES: `[${branch && isOwnRepository ? quoted(branch.replace(/^origin\//, "")) : "main, master"}]`,
    FOLDER: fromTop(root),
    CACHE: fromTop(CACHE_PATH),
    OUTPUT: fromTop(OUTPUT_PATH),
    INSTALL: Object.entries(INSTALL_BY_LOCK_FILE).find(([name]) => isFile(path.join(root, name)))?.[1] ?? "npm ci",
    BUILD: publishes ? "build --publish" : "build",
  });
  return { file: path.join(top, ".github/workflows/publish.yml"), data };
}
