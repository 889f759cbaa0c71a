import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { readWorkspaces } from "../../scripts/workspaces.mjs";
import { type makeSite, REPOSITORY, run } from "../support/site.ts";

/** Installs fetch third-party packages, which takes minutes on a slow line. */
export const INSTALL_TIMEOUT = 900_000;

/** Each published workspace's package.json, with its `folder`. */
export const WORKSPACES = readWorkspaces().filter((manifest) => !manifest.private);

/** Undoes what `npm test` puts in the environment, through which a site could borrow from the checkout. */
function userEnvironment() {
  const ours = Object.keys(process.env).filter((key) =>
    /^(?:npm_(?:package_|lifecycle_|config_local_prefix)|NODE_(?:PATH|ENV)$)/.test(key),
  );
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => !/node_modules.\.bin$/.test(folder));
  return { ...Object.fromEntries(ours.map((key) => [key, undefined])), PATH: folders.join(path.delimiter) };
}

/**
 * Runs commands as a user would in `folder`, and throws if one fails. The scope @site is not ours on the public
 * registry, so it comes from `registry` alone.
 */
export function shellIn(folder, registry, settings = {}) {
  const quick = { prefer_offline: "true", audit: "false", fund: "false", update_notifier: "false" };
  const config = { "@site:registry": registry, ...quick, ...settings };
  const env = {
    ...userEnvironment(),
    ...Object.fromEntries(Object.entries(config).map(([key, value]) => [`npm_config_${key}`, value])),
  };
  const attempt = (command, ...more) => {
    const [program, ...args] = command.split(" ");
    return run(program, [...args, ...more], { cwd: folder, env });
  };
  const shell = async (...command) => {
    const result = await attempt(...command);
    if (result.code !== 0) throw new Error(`${command.join(" ")} failed:\n${result.said}`);
    return result;
  };
  return Object.assign(shell, { attempt });
}

/** A registry that has no package, as the public one has none of ours. */
export async function startEmptyRegistry(finished) {
  const server = createServer((_, response) => response.writeHead(404).end("{}")).listen(0, "127.0.0.1");
  await once(server, "listening");
  finished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** The one line of a page that starts with `start`, as the arguments with which a shell runs it as typed. */
export function typedIn(page, start) {
  const text = fs.readFileSync(path.join(REPOSITORY, page), "utf8");
  const lines = text.split("\n").filter((line) => line.startsWith(start));
  if (lines.length !== 1) throw new Error(`${page} has ${lines.length} lines that start with ${start}`);
  return ["sh -c", lines[0]];
}

/** Packs workspaces as they are built now, and gives each tarball's path by its package's name. */
export async function pack(names, destination) {
  const workspaces = names.map((name) => `--workspace=${name}`);
  const args = ["pack", "--ignore-scripts", "--json", "--pack-destination", destination, ...workspaces];
  const { stdout, stderr, code } = await run("npm", args, { cwd: REPOSITORY });
  if (code !== 0) throw new Error(stderr);
  // npm 12 gives a table, where earlier ones give a list.
  const packed = Object.values(JSON.parse(stdout));
  return Object.fromEntries(packed.map(({ name, filename }) => [name, path.join(destination, filename)]));
}

/** Like `onTestFinished`, for what a whole file shares: pass `run` to `afterAll`. */
export function makeCleanups() {
  const cleanups = [];
  return {
    add: (cleanup) => void cleanups.unshift(cleanup),
    run() {
      for (const cleanup of cleanups) cleanup();
    },
  };
}

export type Folder = ReturnType<typeof makeSite>;
export type Shell = ReturnType<typeof shellIn>;
