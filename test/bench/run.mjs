// Times us beside Hugo, Eleventy and Pelican, as whole processes. See docs/speed.md.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { writeBlog } from "./blog.mjs";

const { values: flags } = parseArgs({
  options: { runs: { type: "string", default: "5" }, quick: { type: "boolean" }, huge: { type: "boolean" } },
});
const CLI = fileURLToPath(new URL("../../core/bin/site.js", import.meta.url));
const work = fs.mkdtempSync(path.join(os.tmpdir(), "site-bench-"));
process.on("exit", () => fs.rmSync(work, { recursive: true, force: true }));
// Where this is set, every start of Node takes 55 ms longer.
delete process.env.NODE_EXTRA_CA_CERTS;

// Node cannot tell a child's peak memory, and Python can.
const MEASURE = `import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
sys.exit(status != 0)`;

const asFlags = (settings = {}) =>
  Object.entries(settings).flatMap(([key, value]) => ["-e", `${key}=${JSON.stringify(value)}`]);
const ours = (settings) => [process.execPath, CLI, "build", ...asFlags(settings)];
const DRESSED = {
  THEME: "seafoam",
  PLUGINS: ["seo", "robots", "sitemap", "reading-time", "stats"],
  SEO_ENHANCER: true,
  SEO_ENHANCER_OPEN_GRAPH: true,
  SEO_ENHANCER_TWITTER_CARDS: true,
};
/** Plugins that look at every post for each post, unless they take care. Each ten posts are a series. */
const GROWING = {
  "related-posts": {},
  series: { FILENAME_METADATA: String.raw`(?P<series>post-\d*)\d` },
  search: {},
  links: {},
};
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function versionOf(program, ...args) {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8" });
  if (status !== 0)
    console.log(`${path.basename(args[0].startsWith("/") ? args[0] : program)} is not installed, and is left out.`);
  return status === 0 ? /\d+\.\d+\.\d+/.exec(stdout)?.[0] : undefined;
}

function installEleventy() {
  fs.writeFileSync(path.join(work, "package.json"), "{}");
  spawnSync(
    "npm",
    ["install", "--no-audit", "--no-fund", "@11ty/eleventy@3.1", "@11ty/eleventy-plugin-syntaxhighlight@5"],
    { cwd: work },
  );
  return path.join(work, "node_modules/@11ty/eleventy/cmd.cjs");
}

function blogFor(generator, posts) {
  const folder = path.join(work, `${generator}-${posts}`);
  if (!fs.existsSync(folder)) writeBlog(folder, generator, posts);
  return folder;
}

function measure(command, cwd) {
  // Otherwise one run pays for the disk work of the one before.
  spawnSync("sync");
  // A machine may drop idle files from its memory, and then the disk would be timed.
  for (const entry of fs.readdirSync(cwd, { recursive: true, withFileTypes: true }))
    if (entry.isFile()) fs.readFileSync(path.join(entry.parentPath, entry.name));
  const { status, stdout, stderr } = spawnSync("python3", ["-c", MEASURE, ...command], { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  const [seconds, megabytes] = stdout.split(" ").map(Number);
  return { seconds, megabytes };
}

/** Moved aside and not deleted, as some file systems create files slowly right after many were deleted. */
function clean(folder) {
  for (const name of ["output", "public", "_site", "resources", ".site-cache"].filter((each) =>
    fs.existsSync(path.join(folder, each)),
  )) {
    fs.renameSync(path.join(folder, name), path.join(fs.mkdtempSync(path.join(work, "old-")), name));
  }
}

function editPost(folder) {
  const word = `edit${process.hrtime.bigint()}`;
  fs.appendFileSync(path.join(folder, "content/post-1.md"), `\n${word}\n`);
  return word;
}

/** The rows take turns, so that a slow moment of the machine falls on all alike. */
function compare(posts, rows, runs) {
  const samples = rows.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, { generator = "ours", command, prepare = clean, slow }] of rows.entries()) {
      if (slow && run > 0) continue;
      const folder = blogFor(generator, posts);
      prepare(folder);
      samples[index].push(measure(command, folder));
    }
  }
  const results = rows.map(({ name }, index) => ({
    name,
    seconds: median(samples[index].map(({ seconds }) => seconds)),
    megabytes: median(samples[index].map(({ megabytes }) => megabytes)),
  }));
  const hugo = results.find(({ name }) => name.startsWith("Hugo"))?.seconds;
  console.log(`\n${posts} posts`);
  for (const { name, seconds, megabytes } of results) {
    console.log(
      `  ${name.padEnd(44)}${seconds.toFixed(2).padStart(7)} s${megabytes.toFixed(0).padStart(6)} MB${hugo ? `${(seconds / hugo).toFixed(2).padStart(7)} × Hugo` : ""}`,
    );
  }
  return results;
}

/** From saving a post until the server gives its new page. */
async function timeServe(name, folder, settings) {
  const server = spawn(process.execPath, [CLI, "serve", "-p", "0", ...asFlags(settings)], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const origin = await new Promise((resolve, reject) => {
      server.stdout.on("data", (data) => /http\S+/.test(data) && resolve(/http\S+/.exec(data)[0]));
      server.on("exit", () => reject(new Error("site serve ended")));
    });
    const page = async () => (await fetch(`${origin}post-1.html`)).text();
    await page();
    const times = [];
    for (let edit = 0; edit < 11; edit++) {
      await setTimeout(500);
      const start = performance.now();
      const word = editPost(folder);
      while (!(await page()).includes(word))
        if (performance.now() - start > 30_000) throw new Error("the edit never showed");
      times.push(performance.now() - start);
    }
    console.log(
      `  ${name.padEnd(44)}${median(times).toFixed(0).padStart(7)} ms (slowest of ${times.length}: ${Math.max(...times).toFixed(0)} ms)`,
    );
  } finally {
    server.kill();
  }
}

console.log(
  `${os.availableParallelism()} × ${os.cpus()[0].model}, ${Math.round(os.totalmem() / 2 ** 30)} GB, Node ${process.versions.node}; medians of ${flags.runs} runs`,
);
const eleventy = flags.quick ? undefined : installEleventy();
const others = [
  { name: "Hugo", version: versionOf("hugo", "version"), generator: "hugo", command: ["hugo", "--quiet"] },
  {
    name: "Eleventy",
    version: eleventy && versionOf(process.execPath, eleventy, "--version"),
    generator: "eleventy",
    command: [process.execPath, eleventy, "--quiet"],
    slow: true,
  },
  {
    name: "Pelican",
    version: !flags.quick && versionOf("pelican", "--version"),
    generator: "pelican",
    command: ["pelican", "-q"],
    slow: true,
  },
].flatMap((row) => (row.version ? { ...row, name: `${row.name} ${row.version}${row.slow ? " (one run)" : ""}` } : []));
const cold = { name: "site, cold", command: ours() };
const rows = [
  ...others,
  cold,
  { name: "site, after editing one post", command: ours(), prepare: editPost },
  { name: "site, cold, dressed", command: ours(DRESSED) },
  {
    name: "site, cold, pelicanconf.py with five ports",
    generator: "ports",
    command: [...ours(), "-s", "portsconf.py"],
  },
];
const runs = Number(flags.runs);

// The first builds after an install compile the core and the theme.
for (const { generator = "ours", command } of rows.slice(others.length)) measure(command, blogFor(generator, 50));
compare(50, [...rows, { name: "Node, doing nothing", command: [process.execPath, "-e", ""] }], 3 * runs);
compare(500, rows, runs);
const large = compare(5000, rows, runs)[others.length];
await timeServe("site serve, from a save to its page", blogFor("ours", 5000));
await timeServe("The same, dressed", blogFor("ours", 5000), DRESSED);
if (flags.huge) {
  const [huge] = compare(50_000, [cold], 1);
  console.log(`  ${(huge.seconds / large.seconds).toFixed(1)} times the time for 5000`);
}
if (!flags.quick) {
  const each = Object.entries(GROWING).map(([plugin, settings]) => ({
    name: `site, cold, with ${plugin}`,
    command: ours({ PLUGINS: [plugin], ...settings }),
  }));
  for (const posts of [500, 5000]) compare(posts, [cold, ...each], Math.min(runs, 3));
}
