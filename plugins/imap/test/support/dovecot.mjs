import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import net from "node:net";
import { tmpdir, userInfo } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ImapFlow } from "imapflow";

export const PASSWORD = "correct-horse-battery";
export const TOKEN = "token-of-the-tests";
const USERS = Array.from({ length: 300 }, (_, index) => `user${index}`);

/** Listens on a free port of the loopback address. */
export async function listen(server = net.createServer()) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, port: server.address().port };
}

/** Starts Dovecot 2.3 on loopback, in a temporary folder, with TLS on `port` and STARTTLS on `plainPort`. */
export async function startDovecot(program, extraConfiguration = "") {
  const folder = mkdtempSync(path.join(tmpdir(), "dovecot-"));
  const file = (name) => path.join(folder, name);
  chmodSync(folder, 0o755);
  mkdirSync(file("mail"));
  chmodSync(file("mail"), 0o777);
  makeCertificate(file("key.pem"), file("cert.pem"));
  writeFileSync(file("passwords"), USERS.map((user) => `${user}:{PLAIN}${PASSWORD}\n`).join(""));
  writeFileSync(file("tokens"), USERS.map((user) => `${user}:{PLAIN}${TOKEN}\n`).join(""));

  const reserved = [await listen(), await listen()];
  const [port, plainPort] = reserved.map(({ port }) => port);
  await Promise.all(reserved.map(({ server }) => once(server.close(), "close")));
  writeFileSync(file("dovecot.conf"), configuration(folder, port, plainPort) + extraConfiguration);

  const child = spawn(program, ["-F", "-c", file("dovecot.conf")], { stdio: ["ignore", "ignore", "inherit"] });
  const exited = once(child, "exit");
  const unusedUsers = [...USERS];
  const dovecot = {
    port,
    plainPort,
    /** The path of one of the server's own files. */
    file,
    certificate: file("cert.pem"),
    newUser: () => unusedUsers.pop(),
    /** Runs `work` with a client that is logged in as `user`. */
    async as(user, work) {
      const tls = { ca: readFileSync(file("cert.pem")) };
      const auth = { user, pass: PASSWORD };
      const client = new ImapFlow({ host: "127.0.0.1", port, secure: true, tls, auth, logger: false });
      client.on("error", () => {});
      await client.connect();
      try {
        return await work(client);
      } finally {
        await client.logout();
      }
    },
    async stop() {
      child.kill();
      await exited;
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };

  for (let attempt = 0; ; attempt++) {
    try {
      await dovecot.as(USERS[0], () => {});
      return dovecot;
    } catch (cause) {
      if (attempt < 100 && child.exitCode === null) await sleep(100);
      else {
        const log = readFileSync(file("log"), { encoding: "utf8", flag: "a+" });
        await dovecot.stop();
        throw new Error(`Dovecot did not start:\n${log}`, { cause });
      }
    }
  }
}

function makeCertificate(key, certificate) {
  const options = "req -x509 -nodes -days 2 -newkey rsa:2048 -subj /CN=mail.example.org";
  const names = ["-addext", "subjectAltName=IP:127.0.0.1"];
  execFileSync("openssl", [...options.split(" "), ...names, "-keyout", key, "-out", certificate], { stdio: "pipe" });
}

function configuration(folder, port, plainPort) {
  const { username, uid, gid } = userInfo();
  const group = execFileSync("id", ["-gn"], { encoding: "utf8" }).trim();
  // Dovecot keeps no mail as root, and can change to no other user otherwise.
  const owner = uid === 0 ? "uid=nobody gid=65534" : `uid=${uid} gid=${gid}`;
  const ownUsers = `default_internal_user = ${username}\ndefault_login_user = ${username}\ndefault_internal_group = ${group}`;
  return `
${uid === 0 ? "" : ownUsers}
base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = ${folder}/log
protocols = imap
listen = 127.0.0.1
first_valid_uid = 1
mail_location = maildir:~/Maildir
mail_fsync = never
ssl_cert = <${folder}/cert.pem
ssl_key = <${folder}/key.pem
auth_mechanisms = plain xoauth2 oauthbearer
auth_failure_delay = 0
passdb {
  driver = passwd-file
  args = ${folder}/passwords
  mechanisms = plain
}
passdb {
  driver = passwd-file
  args = ${folder}/tokens
  mechanisms = xoauth2 oauthbearer
}
userdb {
  driver = static
  args = ${owner} home=${folder}/mail/%u
}
service imap-login {
  chroot =
  inet_listener imap {
    port = ${plainPort}
  }
  inet_listener imaps {
    port = ${port}
  }
}
service anvil {
  chroot =
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
`;
}
