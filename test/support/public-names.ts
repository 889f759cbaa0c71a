import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const COMMANDS = "build serve init new publish migrate plugins themes eject".split(" ");

/** All that programs and themes can rely on in a built checkout, but for types, as lines such as `hook finalized`. */
export async function publicNames(checkout) {
  const load = (file) => import(pathToFileURL(path.join(checkout, file)).href);
  const filesIn = (folder) =>
    fs.readdirSync(path.join(checkout, folder), { recursive: true }).map((name) => `${folder}/${name}`);
  const read = (file) => fs.readFileSync(path.join(checkout, file), "utf8");
  const names = [];
  const add = (kind, found) => names.push(...found.map((name) => `${kind} ${name}`));

  const testing = await load("core/dist/bundle/testing.js");
  add("export", Object.keys(await load("core/dist/bundle/index.js")));
  add("testing", Object.keys(testing));
  const packages = [
    "core",
    ...["plugins", "themes"].flatMap((kind) =>
      fs.readdirSync(path.join(checkout, kind)).map((name) => `${kind}/${name}`),
    ),
  ];
  for (const folder of packages.filter((each) => fs.existsSync(path.join(checkout, each, "package.json")))) {
    const { name, exports = {} } = JSON.parse(read(`${folder}/package.json`));
    add(name, ["package", ...Object.keys(exports)]);
    if (folder !== "core" && exports["."])
      add(name, Object.keys(await load(`${folder}/${exports["."].default ?? exports["."]}`)));
  }
  const initialize = (settings, host) => {
    add("setting", Object.keys(settings));
    add("host", Object.keys(host));
    add("hook", Object.keys(host.hooks));
    host.hooks.all_generators_finalized.tap("names", (site) =>
      add(
        "variable",
        Object.keys(site.context).filter((key) => !(key in settings)),
      ),
    );
  };
  const plugins = "json myst notebook reading-time robots rst seo sitemap stats".split(" ");
  await testing.buildSite({
    plugins: [...plugins, { initialize }],
    theme: "seafoam",
    settings: { SITEURL: "https://example.org" },
  });
  for (const command of COMMANDS) {
    const { stdout } = spawnSync(process.execPath, [path.join(checkout, "core/bin/site.js"), command, "--help"], {
      encoding: "utf8",
    });
    add(`flag ${command}`, stdout.match(/(?<=^ {2}|^ {2}-\w, )--?[\w-]+/gm) ?? []);
  }
  for (const theme of ["simple", "seafoam"]) {
    const folder = `themes/${theme}/templates`;
    for (const file of filesIn(folder).filter((name) => name.endsWith(".html"))) {
      add(`template ${theme}`, [file.slice(folder.length + 1)]);
      add(`block ${theme}`, read(file).match(/(?<=\{%-? *block )\w+/g) ?? []);
    }
  }
  return [...new Set(names)].sort();
}
