import { execFile } from "node:child_process";
import { SiteError } from "@site/core";
import type { Config } from "../config.ts";

export interface Credentials {
  kind: "password" | "token";
  value: string;
}

/** Leaves time to type the passphrase of a password store. */
const COMMAND_SECONDS = 60;

export async function findCredentials(config: Config): Promise<Credentials> {
  const { IMAP_ACCESS_TOKEN, IMAP_PASSWORD } = process.env;
  if (IMAP_ACCESS_TOKEN) return { kind: "token", value: IMAP_ACCESS_TOKEN };
  if (IMAP_PASSWORD) return { kind: "password", value: IMAP_PASSWORD };

  const key = config.ACCESS_TOKEN_COMMAND ? "ACCESS_TOKEN_COMMAND" : "PASSWORD_COMMAND";
  const command = config[key];
  const answer = await ask(command ?? keyringCommand(config), config.root, command ? COMMAND_SECONDS : config.TIMEOUT);
  if (typeof answer === "string") return { kind: config.ACCESS_TOKEN_COMMAND ? "token" : "password", value: answer };
  if (command) throw new SiteError(`IMAP_IMPORTER.${key} ${answer.failure}.`, { fix: "Run it by hand to see why." });
  throw new SiteError(`There is no password for ${config.USER} at ${config.HOST}.`, {
    fix: `Set IMAP_PASSWORD in the environment, or IMAP_IMPORTER.PASSWORD_COMMAND, or run: ${storeCommand(config)}`,
  });
}

// The attribute names are those of Python's keyring, so that a password stored for Pelican is found.
function keyringCommand({ HOST, USER }: Config): string[] {
  return process.platform === "darwin"
    ? ["security", "find-generic-password", "-s", HOST, "-a", USER, "-w"]
    : ["secret-tool", "lookup", "service", HOST, "username", USER];
}

function storeCommand({ HOST, USER }: Config): string {
  return process.platform === "darwin"
    ? `security add-generic-password -s ${HOST} -a ${USER} -w`
    : `secret-tool store --label=mail service ${HOST} username ${USER}`;
}

/** The first line that a command prints. A failure tells neither command nor output: both may hold the password. */
function ask(command: string | string[], cwd: string, seconds: number): Promise<string | { failure: string }> {
  const [program = "", ...args] = [command].flat();
  const options = { cwd, shell: typeof command === "string", timeout: Math.ceil(seconds * 1000) };
  return new Promise((resolve) => {
    const child = execFile(program, args, { ...options, killSignal: "SIGKILL" }, (error, output) => {
      if (!error) resolve(output.split(/\r?\n/, 1)[0] || { failure: "printed nothing" });
      else if (error.killed) resolve({ failure: `did not end within ${seconds} s` });
      else if (error.code === "ENOENT") resolve({ failure: "names a program that is not installed" });
      else resolve({ failure: `failed (${error.code ?? error.signal})` });
    });
    child.stdin?.end();
  });
}
