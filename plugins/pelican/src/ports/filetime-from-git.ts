/** Dates each post by its first commit, and its last change by its last commit. */
import { statSync } from "node:fs";
import type { Content, Host, Settings } from "@site/core";
import { type FileHistory, type History, readHistory } from "./shared/git.ts";

/** An article without a date is skipped before plugins see it, so this one stands in until then. */
const NO_DATE_YET = { year: 1000, setting: [1000, 1, 1] };

export const defaults = {
  DEFAULT_DATE: NO_DATE_YET.setting,
  GIT_FILETIME_FROM_GIT: true,
  GIT_HISTORY_FOLLOWS_RENAME: true,
  GIT_SHA_METADATA: true,
};

async function openHistory(settings: Settings, host: Host): Promise<History | undefined> {
  try {
    const history = await readHistory(settings.PATH, Boolean(settings.GIT_HISTORY_FOLLOWS_RENAME));
    if (history.isShallow) {
      host.warn("the clone lacks its older commits, so filetime_from_git dates old posts too late", {
        fix: "Run `git fetch --unshallow`. In GitHub Actions, give the checkout `fetch-depth: 0`.",
      });
    }
    return history;
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    host.warn(`git cannot tell the dates of the posts: ${(stderr || message).split("\n")[0]}`, {
      fix: "Install git and commit the content folder, or remove filetime_from_git from PLUGINS.",
    });
    return undefined;
  }
}

function timesOf({ source_path }: Content, history: FileHistory | undefined): [created: Date, modified: Date] {
  const onDisk = (): Date => statSync(source_path, { throwIfNoEntry: false })?.mtime ?? new Date();
  if (!history) return [onDisk(), onDisk()];
  return [history.first.time, history.isChanged ? onDisk() : history.last.time];
}

export function initialize(settings: Settings, host: Host): void {
  // Pelican reads the time off the computer's clock. Another zone could move a post to another day's address.
  const timeZone = host.isPelican ? undefined : settings.TIMEZONE;
  // Swedish writes "2024-12-31 18:30:00".
  const clock = new Intl.DateTimeFormat("sv", { dateStyle: "short", timeStyle: "medium", timeZone });
  let history: History | undefined;

  host.hooks.initialized.tap("filetime-from-git", async () => {
    history = await openHistory(settings, host);
  });

  // Early, as other plugins use the dates.
  host.hooks.content_object_init.tap({ name: "filetime-from-git", stage: -10 }, (content) => {
    const { metadata } = content;
    const commits = history?.of(content.relative_source_path);
    if (commits && settings.GIT_SHA_METADATA) {
      metadata.gitsha_oldest = commits.first.sha;
      metadata.gitsha_newest = commits.last.sha;
    }
    const isOff = !history || !settings.GIT_FILETIME_FROM_GIT || /^(?:off|false|no|0)$/i.test(String(metadata.gittime));
    const [created, modified] = timesOf(content, commits);
    if (!isOff || content.date?.year === NO_DATE_YET.year) metadata.date = clock.format(created);
    if (!isOff) metadata.modified = clock.format(modified);
  });
}
