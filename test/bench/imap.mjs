// What a mailbox with nothing new adds to a build: node test/bench/imap.mjs [MAILS]
// Needs dovecot and openssl. Exits 1 if that is a second or more.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { PASSWORD, startDovecot } from "../../plugins/imap/test/support/dovecot.mjs";

const MAILS = Number(process.argv[2] ?? 5000);
const RUNS = 9;
const PRINT_CPU_TIME = 'data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.cpuUsage())))';
const CLI = fileURLToPath(new URL("../../core/bin/site.js", import.meta.url));

/** Four in five are comments, which a build does not read; the rest come from a stranger and are skipped. */
function mail(number) {
  return [
    `From: ${number % 5 === 0 ? "stranger" : "author"}@example.org`,
    `Message-ID: <${number}@example.org>`,
    "",
    "-----BEGIN IMPORT BLOCK-----",
    "type: comment",
    `slug: post-${number % 101}`,
    "-----BEGIN CONTENT BLOCK-----",
    `Comment ${number}.${"\r\nSome more words of it.".repeat(80)}`,
    "-----END CONTENT/IMPORT BLOCK-----",
  ].join("\r\n");
}

/** Seconds by the clock, and of the build's own CPU time. */
function timeBuild(folder, settingsFile) {
  const start = performance.now();
  const env = { ...process.env, IMAP_PASSWORD: PASSWORD };
  const args = ["--import", PRINT_CPU_TIME, CLI, "build", "--quiet", "-s", settingsFile];
  const { user, system } = JSON.parse(execFileSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" }));
  return { clock: (performance.now() - start) / 1000, cpu: (user + system) / 1e6 };
}

function median(times) {
  const of = (key) => times.map((time) => time[key]).sort((a, b) => a - b)[times.length >> 1];
  return { clock: of("clock"), cpu: of("cpu") };
}

const show = (what, { clock, cpu }) => console.log(`${what}: ${clock.toFixed(2)} s (CPU ${cpu.toFixed(2)} s)`);

process.env.PATH += `${path.delimiter}/usr/sbin`;
const dovecot = await startDovecot("dovecot");
const folder = mkdtempSync(path.join(tmpdir(), "bench-imap-"));
try {
  const USER = dovecot.newUser();
  await dovecot.as(USER, async (client) => {
    for (let number = 1; number <= MAILS; number++) await client.append("INBOX", mail(number));
  });

  const site = { PATH: "content", SITEURL: "https://example.org", TIMEZONE: "UTC", ARTICLE_EXCLUDES: ["comments"] };
  const server = { HOST: "127.0.0.1", PORT: dovecot.port, USER, CA_FILE: dovecot.certificate };
  const IMAP_IMPORTER = { ...server, ALLOWED_SENDERS: ["author@example.org"] };
  mkdirSync(path.join(folder, "content"));
  writeFileSync(path.join(folder, "content/a.md"), "Title: A\nDate: 2024-01-02\n\nText.\n");
  writeFileSync(path.join(folder, "without.json"), JSON.stringify({ ...site, PLUGINS: [] }));
  writeFileSync(path.join(folder, "with.json"), JSON.stringify({ ...site, PLUGINS: ["imap"], IMAP_IMPORTER }));

  const first = timeBuild(folder, "with.json");
  const files = readdirSync(path.join(folder, "content/comments"), { recursive: true });
  const imported = files.filter((file) => file.endsWith(".md")).length;
  if (imported !== MAILS - Math.floor(MAILS / 5)) throw new Error(`Only ${imported} mails were imported`);

  const runs = Array.from({ length: RUNS }, () => ["without.json", "with.json"].map((file) => timeBuild(folder, file)));
  const [without, withMail] = [0, 1].map((column) => median(runs.map((run) => run[column])));
  const added = { clock: withMail.clock - without.clock, cpu: withMail.cpu - without.cpu };
  show(`First build, importing ${imported} of ${MAILS} mails`, first);
  show(`Median of ${RUNS} builds without the plugin`, without);
  show(`Median of ${RUNS} builds with nothing new`, withMail);
  show("Added", added);
  if (added.clock >= 1) process.exitCode = 1;
} finally {
  await dovecot.stop();
  rmSync(folder, { recursive: true, force: true });
}
