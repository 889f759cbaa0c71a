import { expect, onTestFinished, test } from "vitest";
import { makeSite } from "../support/site.ts";
import { INSTALL_TIMEOUT, pack, shellIn, startEmptyRegistry } from "./npm.ts";

test(
  "tarballs install in an empty folder, and a plugin's or a theme's takes effect with no edit",
  async () => {
    const names = ["@site/core", "@site/theme-simple", "@site/theme-seafoam", "@site/plugin-sitemap"];
    const tarballs = await pack(names, makeSite().folder);
    const site = makeSite();
    const shell = shellIn(site.folder, await startEmptyRegistry(onTestFinished), { prefer_offline: "true" });
    await shell("npm init -y");
    await shell("npm install", tarballs["@site/core"], tarballs["@site/theme-simple"]);
    await shell("npx --no site init --yes --url https://example.org");
    await shell("npm run build");
    expect(site.read("output/first-post.html")).toContain("First post");
    expect(site.has("output/theme")).toBe(false);
    const [, schema] = /^#:schema (.*)/.exec(site.read("site.config.toml"));
    expect(JSON.parse(site.read(schema)).properties).toHaveProperty("SITENAME");

    await shell("npm install", tarballs["@site/theme-seafoam"], tarballs["@site/plugin-sitemap"]);
    await shell("npm run build:publish");
    expect(site.read("output/first-post.html")).toContain("https://example.org/theme/");
    expect(site.read("output/sitemap.xml")).toContain("https://example.org/first-post.html");
  },
  INSTALL_TIMEOUT,
);
