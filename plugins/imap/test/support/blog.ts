import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "@site/core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished, vi } from "vitest";
import { findProgram, hasProgram } from "../../../../test/support/programs.ts";
import { PASSWORD, startDovecot } from "./dovecot.mjs";
import { AUTHOR, article } from "./mails.ts";

const CLI = fileURLToPath(new URL("../../../../core/bin/site.js", import.meta.url));

export const hasDovecot = hasProgram("dovecot") && hasProgram("openssl");

/** Runs a Dovecot for the enclosing suite. Returns a function that makes a site with a mail account of its own. */
export function useDovecot(extraConfiguration = "") {
  let dovecot = { stop() {} };
  beforeAll(async () => {
    dovecot = await startDovecot(findProgram("dovecot"), extraConfiguration);
  });
  afterAll(() => dovecot.stop());
  beforeEach(() => {
    vi.stubEnv("IMAP_PASSWORD", PASSWORD);
    vi.stubEnv("IMAP_ACCESS_TOKEN", undefined);
    vi.stubEnv("IMAP_SECRET", undefined);
  });
  afterEach(() => vi.unstubAllEnvs());
  return (importer = {}, settings = {}) => new Blog(dovecot, importer, settings);
}

/** Delivers comments on `old.md`, builds, and gives the text that was stored for each. */
export async function importedComments(blog, mails) {
  await blog.deliver(mails);
  expect(await blog.build()).toEqual([]);
  return mails.map((_, index) => blog.read(`content/comments/old/${index + 1}.md`).replace(/\n$/, ""));
}

/** A site with one article, `old.md`, in a temporary folder. */
class Blog {
  constructor(dovecot, importer, settings) {
    this.dovecot = dovecot;
    this.user = dovecot.newUser();
    this.folder = mkdtempSync(path.join(tmpdir(), "blog-"));
    onTestFinished(() => rmSync(this.folder, { recursive: true, force: true }));
    this.write("content/old.md", article("Old"));
    this.configure(importer, settings);
  }

  configure(importer, settings = {}) {
    const { port, certificate } = this.dovecot;
    const account = { HOST: "127.0.0.1", PORT: port, USER: this.user, CA_FILE: certificate };
    this.importer = { ...account, ALLOWED_SENDERS: [AUTHOR], ...importer };
    const all = { PATH: "content", SITEURL: "https://example.org", TIMEZONE: "UTC", PLUGINS: ["imap"], ...settings };
    this.write("site.config.json", JSON.stringify({ ...all, IMAP_IMPORTER: this.importer }));
  }

  path = (file) => path.join(this.folder, file);
  has = (file) => existsSync(this.path(file));
  read = (file) => readFileSync(this.path(file), "utf8");
  remove = (file) => rmSync(this.path(file), { recursive: true, force: true });

  write(file, data, options = {}) {
    mkdirSync(path.dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), data, options);
  }

  files(folder = ".") {
    return readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.relative(this.path(folder), path.join(entry.parentPath, entry.name)))
      .sort();
  }

  /** What mail has added to the content folder. */
  imported() {
    return this.files("content").filter((file) => file !== "old.md" && !file.startsWith(".imap/"));
  }

  imap(work) {
    return this.dovecot.as(this.user, work);
  }

  deliver(mails, folder = "INBOX", flags = []) {
    return this.imap(async (client) => {
      if (folder !== "INBOX") await client.mailboxCreate(folder);
      for (const mail of mails) await client.append(folder, mail, flags);
    });
  }

  /** The flags of each mail in a folder. */
  mailsIn(folder = "INBOX") {
    return this.imap(async (client) => {
      const { exists } = await client.mailboxOpen(folder, { readOnly: true });
      const mails = exists > 0 ? await client.fetchAll("1:*", { flags: true }) : [];
      return mails.map(({ flags }) => [...flags].filter((flag) => flag !== "\\Recent"));
    });
  }

  /** Builds in this process, and returns the text of the warnings. */
  async build(settings = {}) {
    const { warnings } = await build({ folder: this.folder, settings });
    return warnings.map(({ message, fix }) => [message, fix].filter(Boolean).join(" "));
  }

  start(args, env = {}) {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: this.folder, env: { ...process.env, ...env } });
    onTestFinished(() => void child.kill("SIGKILL"));
    const running = { child, output: "" };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (running.output += chunk));
    return running;
  }

  async run(args, env = {}) {
    const running = this.start(args, env);
    const [code, signal] = await once(running.child, "close");
    return { code, signal, output: running.output };
  }
}
