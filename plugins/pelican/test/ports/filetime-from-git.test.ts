import { execFileSync } from "node:child_process";
import { renameSync, utimesSync } from "node:fs";
import path from "node:path";
import { openTestSite } from "@site/core/testing";
import { expect, onTestFinished, test } from "vitest";
import { page, post, siteWith } from "./support.ts";

const CONTENT = {
  "a é.md": post("A"),
  "off.md": post("Off", "", "Gittime: off"),
  "changed.md": post("Changed"),
  "undated.md": page("Undated"),
  "/elsewhere/old.md": post("Moved", "long text ".repeat(20)),
};

function open() {
  const template = "{{ a.date.strftime('%F %H') }}|{{ a.modified.strftime('%F') if a.modified }}";
  const site = openTestSite(siteWith("filetime_from_git", CONTENT, template, { TIMEZONE: "Europe/Paris" }));
  onTestFinished(site.remove);
  const git = (args, date = "") =>
    execFileSync("git", ["-c", "user.name=x", "-c", "user.email=x@e.com", "-c", "commit.gpgsign=false", ...args], {
      cwd: site.folder,
      env: { ...process.env, GIT_COMMITTER_DATE: date },
      encoding: "utf8",
    });
  const commit = (date) => {
    git(["add", "."]);
    git(["commit", "-qm", "x"], date);
  };
  const touch = (file) => utimesSync(path.join(site.folder, file), 0, new Date("2022-03-03T10:00Z"));
  return { site, git, commit, touch };
}

test("dates posts by their commits, and what is not committed by its file", async () => {
  const { site, git, commit, touch } = open();
  git(["init", "-q"]);
  commit("2020-01-02T10:00:00+0500");
  site.write({ "content/a é.md": post("A", "More") });
  renameSync(path.join(site.folder, "elsewhere/old.md"), path.join(site.folder, "content/new.md"));
  commit("2021-01-02T10:00:00Z");
  site.write({ "content/changed.md": post("Changed", "More"), "content/untracked.md": post("Untracked") });
  for (const name of ["changed", "untracked"]) touch(`content/${name}.md`);

  const { outputs, warnings, site: model } = await site.build();
  expect(outputs).toMatchObject({
    "a.html": "2020-01-02 06|2021-01-02",
    "off.html": "2020-01-01 00|",
    "changed.html": "2020-01-02 06|2022-03-03",
    "undated.html": "2020-01-02 06|2020-01-02",
    "moved.html": "2020-01-02 06|2021-01-02",
    "untracked.html": "2022-03-03 11|2022-03-03",
  });
  expect(warnings).toEqual([]);
  const { gitsha_newest, gitsha_oldest } = model.articles.find(({ slug }) => slug === "a").metadata;
  expect(git(["log", "--format=%H"])).toBe(`${gitsha_newest}\n${gitsha_oldest}\n`);
  expect((await site.build({ GIT_HISTORY_FOLLOWS_RENAME: false })).outputs["moved.html"]).toMatch(/^2021-01-02/);

  site.write({ ".git/shallow": `${gitsha_newest}\n` });
  expect((await site.build()).warnings).toMatchObject([{ fix: expect.stringContaining("fetch-depth") }]);
});

test("without a repository, warns once and keeps the dates of the headers", async () => {
  const { site, touch } = open();
  touch("content/undated.md");
  const { outputs, warnings } = await site.build();
  expect(outputs).toMatchObject({ "a.html": "2020-01-01 00|", "undated.html": "2022-03-03 11|" });
  expect(warnings).toMatchObject([{ message: expect.stringContaining("git cannot tell") }]);
});
