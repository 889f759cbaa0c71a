import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import { readWorkspaces } from "../../scripts/workspaces.mjs";
import { makeSite, REPOSITORY, run } from "../support/site.ts";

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
  const config = { "@site:registry": registry, audit: "false", fund: "false", update_notifier: "false", ...settings };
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

async function listen(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

/** A registry that has no package, as the public one has none of ours. */
export async function startEmptyRegistry(finished) {
  const { server, url } = await listen((_, response) => response.writeHead(404).end("{}"));
  finished(() => void server.close());
  return url;
}

/** A verdaccio on loopback that knows no other registry, and lets anyone publish. */
export async function startVerdaccio(finished) {
  const { server, url } = await listen();
  await once(server.close(), "close");
  const home = makeSite(
    {
      "config.yaml": {
        storage: "./storage",
        packages: { "**": { access: "$all", publish: "$all" } },
        web: { enable: false },
        log: { type: "stdout", level: "warn" },
      },
    },
    finished,
  );
  const program = path.join(REPOSITORY, "node_modules/verdaccio/bin/verdaccio");
  const child = spawn(process.execPath, [program, "--config", home.at("config.yaml"), "--listen", url]);
  finished(() => void child.kill());
  await new Promise((resolve, reject) => {
    let said = "";
    const hear = (data) => {
      said += data;
      if (said.includes("http address")) resolve();
    };
    child.stdout.on("data", hear);
    child.stderr.on("data", hear);
    child.on("exit", () => reject(new Error(`verdaccio ended:\n${said}`)));
  });
  return url;
}

/** Packs workspaces as they are built now, and gives each tarball's path by its package's name. */
export async function pack(names, destination) {
  const workspaces = names.map((name) => `--workspace=${name}`);
  const args = ["pack", "--ignore-scripts", "--json", "--pack-destination", destination, ...workspaces];
  const { stdout, stderr, code } = await run("npm", args, { cwd: REPOSITORY });
  if (code !== 0) throw new Error(stderr);
  return Object.fromEntries(JSON.parse(stdout).map(({ name, filename }) => [name, path.join(destination, filename)]));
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
