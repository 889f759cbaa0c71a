import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline/promises";
import { TimeZone } from "@site/dates";
import { SiteError } from "../faults/errors.ts";
import { settingsFilesIn } from "../settings/settings-file.ts";
import type { CommandHost } from "./built-in.ts";
import { yamlHeader } from "./headers.ts";
import { completePackageJson } from "./package-json.ts";
import { SCHEMA_COMMENT } from "./toml.ts";

interface Answers {
  name: string;
  author: string;
  /** Where it will be published; may be empty. */
  url: string;
  githubPages: boolean;
}

const WORKFLOW_FILE = ".github/workflows/publish.yml";
const GITHUB_PAGES_WORKFLOW: string = `name: Publish
on:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency:
  group: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: \${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - uses: actions/cache@v4
        with:
          path: .site-cache
          key: site-\${{ github.sha }}
          restore-keys: site-
      - id: pages
        uses: actions/configure-pages@v5
      - run: npm ci
      - run: npx --no site build --publish -e "SITEURL=\\"$ADDRESS\\""
        env:
          ADDRESS: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: output
      - id: deploy
        uses: actions/deploy-pages@v4
`;

function settingsText({ name, author, url }: Answers, zone: string): string {
  // A JSON string is a TOML string too.
  const text = (value: string): string => JSON.stringify(value.toWellFormed()).replaceAll("\x7f", "");
  return `${SCHEMA_COMMENT}
SITENAME = ${text(name)}
AUTHOR = ${text(author)}
TIMEZONE = ${text(zone)}
DEFAULT_LANG = "en"
DEFAULT_PAGINATION = 10

# \`site build --publish\` lays these over the rest.
[publish]
SITEURL = ${text(url)}${url ? "" : " # such as https://example.org"}
DRAFT_SAVE_AS = ""
DRAFT_LANG_SAVE_AS = ""
DRAFT_PAGE_SAVE_AS = ""
DRAFT_PAGE_LANG_SAVE_AS = ""
`;
}

function starterFiles(answers: Answers): Record<string, string> {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC";
  const now = Date.now();
  const date = new Date(now + new TimeZone(zone).offsetAt(now) * 60_000).toISOString().slice(0, 16).replace("T", " ");
  return {
    "site.config.toml": settingsText(answers, zone),
    "content/first-post.md": `${yamlHeader({ title: "First post", date, tags: ["welcome"] })}
This is a post, written in Markdown. Change it, and the page in your browser changes too.

Start the next one with \`npx --no site new "A title"\`, or say who you are on
[the About page]({filename}pages/about.md).
`,
    "content/pages/about.md": `${yamlHeader({ title: "About" })}
This is a page. Pages have no date, and are listed in the menu.
`,
    ".gitignore": "node_modules/\noutput/\n.site-cache/\n.env\nseo_report.html\n",
    ...(answers.githubPages && { [WORKFLOW_FILE]: GITHUB_PAGES_WORKFLOW }),
  };
}

function writeIfAbsent(root: string, name: string, text: string): boolean {
  const file = path.join(root, name);
  if (existsSync(file)) return false;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: "wx" });
  return true;
}

function refuseExistingSite(root: string): void {
  const [settings] = settingsFilesIn(root);
  if (!settings) return;
  throw new SiteError(`there is a site here already, with ${settings}, and nothing was changed`, {
    fix: "Build it with `site build`, or give `site init` a new folder.",
  });
}

/** Writes a new site. Files that are there already are kept. */
async function initSite(root: string, answers: Answers): Promise<{ written: string[]; kept: string[] }> {
  const result = { written: [] as string[], kept: [] as string[] };
  for (const [name, text] of Object.entries(starterFiles(answers))) {
    result[writeIfAbsent(root, name, text) ? "written" : "kept"].push(name);
  }
  if (await completePackageJson(root, [])) result.written.push("package.json");
  return result;
}

/** Asks for what the flags leave open. An empty answer, or the end of the input, takes the default. */
async function ask(flags: Record<string, unknown>): Promise<Answers> {
  const prompt = flags.yes ? undefined : createInterface({ input: process.stdin, output: process.stdout });
  prompt?.on("SIGINT", () => process.exit(130));
  const lines = prompt?.[Symbol.asyncIterator]();
  const answer = async (flag: string, question: string, usual: string): Promise<string> => {
    const given = [flags[flag]].flat().at(-1);
    if (given !== undefined || !lines) return given === true ? "yes" : String(given ?? usual);
    const text = `${question}${usual ? ` (${usual})` : ""} `;
    prompt?.setPrompt(text);
    process.stdout.write(text);
    return (await lines.next()).value?.trim() || usual;
  };
  const answers = {
    name: await answer("title", "What is the site called?", "My site"),
    author: await answer("author", "Who writes it?", ""),
    url: await answer("url", "At what address will it be published, if you know?", ""),
    githubPages: /^y/i.test(await answer("githubPages", "Publish it with GitHub Pages?", "no")),
  };
  prompt?.close();
  return { ...answers, url: answers.url && !answers.url.includes("://") ? `https://${answers.url}` : answers.url };
}

async function run(host: CommandHost, folder: string, flags: Record<string, unknown>): Promise<void> {
  const root = path.resolve(folder);
  if (flags.githubPages && settingsFilesIn(root).length > 0) {
    const isNew = writeIfAbsent(root, WORKFLOW_FILE, GITHUB_PAGES_WORKFLOW);
    return host.say(`${isNew ? "Wrote" : "Kept your"} ${WORKFLOW_FILE}.`);
  }
  refuseExistingSite(root);
  const { written, kept } = await initSite(root, await ask(flags));
  host.say(`Wrote ${written.join(", ")}.${kept.length > 0 ? ` Kept your ${kept.join(", ")}.` : ""}\n\nNext:`);
  if (root !== process.cwd()) host.say(`  cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`);
  host.say("  npm install\n  npm start");
}

export function initialize(host: CommandHost): void {
  host.addCommand({
    usage: "init [folder]",
    description: "Start a new site",
    siteless: true,
    flags: {
      "-y, --yes": "Ask nothing",
      "--title <text>": "The site's name",
      "--author <name>": "Who writes it",
      "--url <address>": "Where it will be published",
      "--github-pages": "Add a workflow that publishes to GitHub Pages",
    },
    run: ([folder = "."], flags) => run(host, folder, flags),
  });
}
