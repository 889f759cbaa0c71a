// Builds the workspaces whose files have changed, and those that depend on them. A build checks the types.
// A task runner would build them all after any change, as the root depends on every one for the git install.
import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import pLimit from "p-limit";
import { ROOT, readWorkspaces } from "./workspaces.mjs";

/** Holds a digest of each workspace as its last build left it. Without it, everything is built. */
const RECORD = ".last-build.json";
const NO_INPUT = /^(?:\..*|node_modules|test|README\.md|LICENSE)$/;

/** npm sets this while it prepares a git install, which needs the code and no second check of its types. */
const isGitInstall = "_PACOTE_NO_PREPARE_" in process.env;

function filesIn(file) {
  if (!existsSync(file)) return [];
  return statSync(file).isDirectory() ? readdirSync(file).flatMap((name) => filesIn(path.join(file, name))) : [file];
}

function digestOf(paths, ...more) {
  const hash = createHash("sha256").update(more.join());
  for (const file of paths.flatMap(filesIn).sort()) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

function readRecord() {
  try {
    return { ...JSON.parse(readFileSync(RECORD, "utf8")) };
  } catch {
    return {};
  }
}

async function compile({ name, folder, scripts }) {
  rmSync(path.join(folder, "dist"), { recursive: true, force: true });
  const command = isGitInstall ? scripts.build.replace(/^tsc\b/, "tsc --noCheck") : scripts.build;
  const programs = [folder, "."].map((each) => path.resolve(each, "node_modules/.bin"));
  const env = { ...process.env, PATH: [...programs, process.env.PATH].join(path.delimiter) };
  try {
    const { stderr } = await promisify(exec)(command, { cwd: folder, env });
    process.stderr.write(stderr);
    console.log(`Built ${name}`);
  } catch (error) {
    throw new Error(`${name} does not build. In ${folder}:\n${error.stdout}${error.stderr}`);
  }
}

process.chdir(ROOT);
const workspaces = readWorkspaces();
const record = readRecord();
// The core's catalogue is made from every manifest.
const manifests = workspaces.map(({ folder }) => path.join(folder, "package.json"));
const shared = digestOf(["package-lock.json", "tsconfig.json", "scripts", ...manifests]);
const limit = pLimit(availableParallelism());
const builds = new Map();

/** Gives the workspace's digest. That covers dist too, so a stray or a missing file there causes a clean build. */
async function build(workspace) {
  const { name, folder, scripts, dependencies, devDependencies } = workspace;
  const listed = { ...dependencies, ...devDependencies };
  // The core bundles the engines and cannot list them: in a git install, npm fetches even its devDependencies.
  const needed = workspaces.filter((other) => other.name in listed || (name === "@site/core" && other.private));
  const neededDigests = await Promise.all(needed.map(buildOnce));
  const parts = readdirSync(folder).filter((part) => part !== "dist" && !NO_INPUT.test(part));
  // Taken first, so that an edit during the build is built next time.
  const inputs = digestOf(
    parts.map((part) => path.join(folder, part)),
    shared,
    ...neededDigests,
  );
  const digest = () => digestOf([path.join(folder, "dist")], inputs);
  if (scripts?.build && record[name] !== digest()) await limit(() => compile(workspace));
  record[name] = digest();
  return record[name];
}

function buildOnce(workspace) {
  if (!builds.has(workspace)) builds.set(workspace, build(workspace));
  return builds.get(workspace);
}

// npm packs a licence only from the package's own folder.
for (const { folder } of workspaces.filter((each) => !each.private)) copyFileSync("LICENSE", `${folder}/LICENSE`);

const results = await Promise.allSettled(workspaces.map(buildOnce));
writeFileSync(RECORD, JSON.stringify(record));
for (const failure of new Set(results.flatMap(({ reason }) => reason ?? []))) {
  console.error(failure.message);
  process.exitCode = 1;
}
