import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { hasProgram } from "../support/programs.ts";
import { makeSite, REPOSITORY } from "../support/site.ts";
import { expectEveryPackageToWork } from "./every-package.ts";
import { INSTALL_TIMEOUT, shellIn, startEmptyRegistry, typedIn } from "./npm.ts";

/** A repository of the working tree as it is now, committed or not. */
async function commitWorkingTree(registry) {
  const { folder } = makeSite();
  const filter = (file) => !["node_modules", "dist", ".git", "fixtures"].includes(path.basename(file));
  fs.cpSync(REPOSITORY, folder, { recursive: true, filter });
  const shell = shellIn(folder, registry);
  await shell("git init --quiet");
  await shell("git add --all");
  await shell("git -c user.name=Author -c user.email=author@example.org -c commit.gpgsign=false commit -qnm Snapshot");
  return `git+${pathToFileURL(folder)}`;
}

test.runIf(hasProgram("git"))(
  "installing the repository by its git URL gives the command, the plugins and the themes",
  async () => {
    const registry = await startEmptyRegistry(onTestFinished);
    const site = makeSite();
    const shell = shellIn(site.folder, registry);
    await shell("npm init -y");
    await shell(...typedIn("README.md", "echo allow-git"));
    await shell("npm install", await commitWorkingTree(registry));
    await shell("npx --no site init --yes");
    // What `site init` says to do next.
    await shell("npm install");
    await shell("npm run build");
    expect(site.read("output/first-post.html")).toContain("First post");

    // Its peer dependency on the core, and its parent, must be met without a registry.
    await shell("npm create --no site-theme harbour -- --yes --parent seafoam");
    const inTheme = shellIn(site.at("harbour"), registry);
    await inTheme("npm install");
    expect((await inTheme("npm test")).said).toMatch(/\bpass [1-9]/);
    await shell("npm pack ./harbour");
    await shell("npm install ./site-theme-harbour-0.1.0.tgz");
    await shell("npm run build");
    expect(site.read("output/first-post.html")).toContain("theme/harbour.css");

    site.write({ "content/old.rst": "Old\n===\n\n:date: 2020-01-02\n\nText.\n" });
    expect((await shell.attempt("npm run build")).said).toContain('List "@site/plugin-rst" in PLUGINS');

    site.remove("site.config.toml");
    await expectEveryPackageToWork(site, shell);
  },
  INSTALL_TIMEOUT,
);
