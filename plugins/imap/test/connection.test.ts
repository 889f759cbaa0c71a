import { once } from "node:events";
import net from "node:net";
import path from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { hasDovecot, useDovecot } from "./support/blog.ts";
import { listen, PASSWORD, TOKEN } from "./support/dovecot.mjs";
import { post } from "./support/mails.ts";

/** A server on loopback for one test. */
async function serve(onConnection) {
  const { server, port } = await listen(net.createServer((socket) => onConnection(socket.on("error", () => {}))));
  onTestFinished(() => void server.close());
  return port;
}

/** Puts stand-ins for programs first on PATH. */
function standIn(blog, programs) {
  for (const [name, script] of Object.entries(programs))
    blog.write(`bin/${name}`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv("PATH", `${blog.path("bin")}${path.delimiter}${process.env.PATH}`);
  vi.stubEnv("IMAP_PASSWORD", undefined);
}

async function expectImport(blog) {
  await blog.deliver([post("a")]);
  expect(await blog.build()).toEqual([]);
  expect(blog.imported()).toEqual(["articles/misc/a.md"]);
}

async function expectWarning(blog, message) {
  await blog.deliver([post("a")]);
  const warnings = await blog.build();
  expect(warnings).toEqual([expect.stringMatching(message)]);
  expect(warnings.join()).not.toContain(PASSWORD);
  expect([blog.imported(), blog.has("output/old.html")]).toEqual([[], true]);
}

describe.runIf(hasDovecot)("the connection", () => {
  const newBlog = useDovecot();

  it.each([{ STARTTLS: true }, { TLS: false }])("works with %j", async (importer) => {
    const blog = newBlog();
    blog.configure({ ...importer, PORT: blog.dovecot.plainPort });
    await expectImport(blog);
  });

  it.each([false, true])("refuses a certificate of an unknown authority (STARTTLS %s)", async (STARTTLS) => {
    const blog = newBlog();
    blog.configure({ CA_FILE: null, STARTTLS, PORT: STARTTLS ? blog.dovecot.plainPort : blog.dovecot.port });
    await expectWarning(blog, /self.signed certificate.*CA_FILE/);
  });

  it("refuses a certificate for another name", async () => {
    await expectWarning(newBlog({ HOST: "localhost" }), /could not connect.*a name that the certificate has/);
  });

  it("is not made without TLS, unless the host is plainly this machine", async () => {
    // A spelling of 127.0.0.1 that the plugin does not know.
    const blog = newBlog();
    blog.configure({ HOST: "127.1", TLS: false, PORT: blog.dovecot.plainPort });
    await expect(blog.build()).rejects.toThrow(/unencrypted/);
  });

  it("sends no password to a server that offers no STARTTLS", async () => {
    let heard = "";
    const PORT = await serve((socket) => {
      socket.write("* OK [CAPABILITY IMAP4rev1] ready\r\n");
      socket.on("data", (line) => {
        heard += line;
        socket.write(`${String(line).split(" ")[0]} OK done\r\n`);
      });
    });
    await expectWarning(newBlog({ PORT, STARTTLS: true }), /could not connect.*STARTTLS/);
    expect(heard).not.toMatch(/LOGIN|AUTHENTICATE/);
  });

  it("repeats no password that the server's answer holds", async () => {
    const PORT = await serve((socket) => {
      socket.write("* OK [CAPABILITY IMAP4rev1] ready\r\n");
      socket.on("data", (line) => socket.write(String(line).replace(" ", /LOGIN/.test(line) ? " NO " : " OK ")));
    });
    await expectWarning(newBlog({ PORT, TLS: false }), /refused the password.*LOGIN/);
  });

  it("gives up on a server that is silent, or hangs up", async () => {
    await expectWarning(
      newBlog({ PORT: await serve((socket) => socket.resume()), TIMEOUT: 0.3 }),
      /no answer within 0.3 s/,
    );
    await expectWarning(newBlog({ PORT: await serve((socket) => socket.destroy()) }), /could not connect/);
  });

  it.each([
    ["stalls", () => {}, /could not download mail: no answer within 3 s/],
    ["breaks", (client) => client.destroy(), /could not download mail/],
  ])("loses no mail when it %s during a download", async (_, fail, message) => {
    const blog = newBlog();
    const PORT = await serve((client) => {
      const upstream = net.connect(blog.dovecot.plainPort, "127.0.0.1").on("error", () => {});
      client.pipe(upstream);
      client.on("close", () => upstream.destroy());
      upstream.on("data", (chunk) => {
        const answer = chunk.toString("latin1").replaceAll(" COMPRESS=DEFLATE", "");
        if (answer.includes("BEGIN IMPORT")) {
          upstream.pause();
          fail(client);
        } else client.write(answer, "latin1");
      });
    });
    blog.configure({ PORT, TLS: false, TIMEOUT: 3 });
    await expectWarning(blog, message);
    blog.configure({});
    await blog.build();
    expect(blog.imported()).toEqual(["articles/misc/a.md"]);
  });

  it("that is refused is a warning, which fails --fatal warnings and the command", async () => {
    const { server, port } = await listen();
    await once(server.close(), "close");
    const blog = newBlog({ PORT: port });
    const output = expect.stringContaining(`127.0.0.1:${port}: could not connect`);
    expect(await blog.run(["build"])).toMatchObject({ code: 0, output });
    expect(await blog.run(["build", "--fatal", "warnings"])).toMatchObject({ code: 1, output });
    expect(await blog.run(["imap", "import"])).toMatchObject({ code: 1, output });
  });

  describe("the password", () => {
    it("is a warning when wrong", async () => {
      vi.stubEnv("IMAP_PASSWORD", `${PASSWORD}!`);
      await expectWarning(newBlog(), /refused the password of user\d+/);
    });

    it.each([[["password-store", "my mail"]], ["password-store 'my mail' | cat"]])("comes from %j", async (command) => {
      const blog = newBlog({ PASSWORD_COMMAND: command });
      standIn(blog, { "password-store": `[ "$1" = "my mail" ] && echo ${PASSWORD} && echo "a second line"` });
      await expectImport(blog);
    });

    it("is not shown when its command fails", async () => {
      const blog = newBlog({ PASSWORD_COMMAND: ["password-store", PASSWORD] });
      standIn(blog, { "password-store": 'echo "$1"; echo "$1" >&2; exit 3' });
      await expectWarning(blog, /PASSWORD_COMMAND failed \(3\)/);
    });

    it("comes from the keyring", async () => {
      const blog = newBlog();
      standIn(blog, {
        "secret-tool": `[ "$*" = "lookup service 127.0.0.1 username ${blog.user}" ] && printf ${PASSWORD}`,
        security: `[ "$*" = "find-generic-password -s 127.0.0.1 -a ${blog.user} -w" ] && echo ${PASSWORD}`,
      });
      await expectImport(blog);
    });

    it("is asked for when there is none", async () => {
      const blog = newBlog();
      standIn(blog, { "secret-tool": "exit 1", security: "exit 44" });
      await expectWarning(blog, /no password for user\d+.*IMAP_PASSWORD.*PASSWORD_COMMAND/);
    });

    it("may be an OAuth token, from the environment or a command", async () => {
      const blog = newBlog({ ACCESS_TOKEN_COMMAND: ["new-token"] });
      standIn(blog, { "new-token": `echo ${TOKEN}` });
      await expectImport(blog);
      vi.stubEnv("IMAP_ACCESS_TOKEN", TOKEN);
      await expectImport(newBlog());
      vi.stubEnv("IMAP_ACCESS_TOKEN", "expired");
      await expectWarning(newBlog(), /refused the token/);
    });

    it("is in no template, printed setting, log or file", async () => {
      const importer = { PASSWORD_COMMAND: ["echo", PASSWORD], SECRET: `${PASSWORD}-shared` };
      const blog = newBlog(importer, { TEMPLATE_PAGES: { "shown.html": "shown.html" } });
      vi.stubEnv("IMAP_PASSWORD", undefined);
      blog.write("content/shown.html", "{{ SITEURL }} {{ IMAP_IMPORTER }} {{ IMAP_PASSWORD }}");
      await blog.deliver([post("a", { secret: importer.SECRET })]);
      const built = await blog.run(["build", "--debug"]);
      const printed = await blog.run(["build", "--print-settings"]);
      expect(blog.has("output/a.html")).toBe(true);
      expect(blog.read("output/shown.html").trim()).toBe("https://example.org");
      expect(printed.output).toContain("SITEURL");
      blog.remove("site.config.json");
      expect([built.output, printed.output, ...blog.files().map(blog.read)].join()).not.toContain(PASSWORD);
    });
  });
});
