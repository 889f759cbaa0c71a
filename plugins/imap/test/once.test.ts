import { execFileSync } from "node:child_process";
import { readFileSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { hasProgram } from "../../../test/support/programs.ts";
import { hasDovecot, useDovecot } from "./support/blog.ts";
import { article, attachment, block, comment, multipart, post, text } from "./support/mails.ts";

const RECORD = "content/.imap/record.jsonl";
const KILLER = new URL("support/kill-at.mjs", import.meta.url);
const comments = (blog) => blog.imported().map((file) => blog.read(`content/${file}`).trim());

// Comments show a second import best, as it would take the next number.
describe.runIf(hasDovecot)("each mail is imported once", () => {
  const newBlog = useDovecot();

  it("across builds, which leave the record and an edited or deleted post as they are", async () => {
    const blog = newBlog();
    await blog.deliver([comment("1"), comment("2")]);
    await blog.build();
    const record = blog.read(RECORD);
    blog.write("content/comments/old/1.md", "edited");
    blog.remove("content/comments/old/2.md");
    expect(await blog.build()).toEqual([]);
    expect(comments(blog)).toEqual(["edited"]);
    expect(blog.read(RECORD)).toBe(record);

    await blog.deliver([comment("3")]);
    await blog.build();
    expect(blog.imported()).toEqual(["comments/old/1.md", "comments/old/3.md"]);
  });

  it("when a release wrote the record", async () => {
    const blog = newBlog();
    blog.write(
      RECORD,
      readFileSync(new URL("../../../test/fixtures/released/aa1df96/mail-record.jsonl", import.meta.url)),
    );
    const id = (number) => ({ "Message-ID": number && `<${number}@example.org>` });
    const parts = [text(block({ type: "article" }, article("Hull"))), attachment("hull.png", "png")];
    await blog.deliver([
      comment("1", {}, id(1)),
      comment("2", {}, id()),
      multipart("mixed", parts, id(3)),
      comment("new"),
    ]);
    expect([await blog.build(), comments(blog)]).toEqual([[], ["new"]]);
  });

  it("whatever its Message-ID, folder or route", async () => {
    const blog = newBlog({ FOLDERS: ["INBOX", "Copies"] });
    const [repeated, none] = [{ "Message-ID": "<same@example.org>" }, { "Message-ID": undefined }];
    const mails = [
      comment("1", {}, repeated),
      comment("2", {}, repeated),
      comment("3", {}, none),
      comment("4", {}, none),
    ];
    const article = post("a");
    await blog.deliver([...mails, comment("5"), comment("5"), article, article]);
    const relayed = (mail) => Buffer.concat([Buffer.from("Received: by mail.example.org\r\n"), mail]);
    await blog.deliver([...mails, article].map(relayed), "Copies");
    expect(await blog.build()).toEqual([]);
    expect(comments(blog).slice(1)).toEqual(["1", "2", "3", "4", "5", "5"]);
  });

  it("when UIDVALIDITY changes, and old UIDs name new mails", async () => {
    const blog = newBlog({ FOLDERS: "Blog" });
    const validity = () => blog.imap(async (client) => (await client.mailboxOpen("Blog")).uidValidity);
    const kept = [comment("1", {}, { "Message-ID": undefined }), comment("deleted")];
    await blog.deliver(kept, "Blog");
    await blog.build();
    blog.remove("content/comments/old/2.md");

    const before = await validity();
    await blog.imap((client) => client.mailboxDelete("Blog"));
    await blog.deliver([comment("new"), ...kept], "Blog");
    expect(await validity()).not.toBe(before);
    expect(await blog.build()).toEqual([]);
    expect(comments(blog)).toEqual(["1", "new"]);
  });

  it("by several builds at once", async () => {
    const blog = newBlog();
    const words = Array.from({ length: 30 }, (_, index) => `Comment ${index}`);
    await blog.deliver([post("a"), ...words.map((word) => comment(word))]);
    const runs = await Promise.all([["build"], ["imap", "import"], ["imap", "import"]].map((args) => blog.run(args)));
    expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(runs.flatMap(({ output }) => output.match(/Imported /g) ?? [])).toHaveLength(31);
    expect(comments(blog).slice(1).sort()).toEqual(words.sort());
    expect(blog.has("output/a.html")).toBe(true);
  });

  it.each([hostname(), "another-machine"])("waiting for a lock of %s until it is stale", async (machine) => {
    const blog = newBlog();
    const lock = `content/.imap/locks/${process.pid}@${machine}@1`;
    blog.write(lock, "");
    await blog.deliver([comment("1")]);
    const building = blog.build();
    await sleep(1000);
    expect(comments(blog)).toEqual([]);
    utimesSync(blog.path(lock), 0, 0);
    expect(await building).toEqual([]);
    expect(comments(blog)).toEqual(["1"]);
    expect(blog.files("content/.imap/locks")).toEqual([]);
  });

  it("after a kill before any one write, even if the owner then edits the post", { timeout: 300_000 }, async () => {
    let kills = 0;
    for (; ; kills++) {
      const blog = newBlog({ DELETE: true });
      const parts = [text(block({ type: "comment", slug: "old" }, "sent")), attachment("a.png", "image")];
      await blog.deliver([multipart("mixed", parts)]);
      const env = { NODE_OPTIONS: `--import=${KILLER}`, KILL_AT: String(kills + 1) };
      if (!(await blog.run(["imap", "import"], env)).signal) break;

      const written = blog.has("content/comments/old/1.md");
      if (written) {
        expect(comments(blog)).toEqual(["sent", "image"]);
        blog.write("content/comments/old/1.md", "edited");
      } else {
        expect(await blog.mailsIn()).toHaveLength(1);
      }
      expect(await blog.build()).toEqual([]);
      expect(comments(blog)).toEqual([written ? "edited" : "sent", "image"]);
      expect(await blog.mailsIn()).toEqual([]);
      expect(blog.files("content/.imap")).toEqual([".gitattributes", ".gitignore", "record.jsonl"]);
    }
    expect(kills).toBeGreaterThan(10);
  });

  it("when the record ends in half a line, or an editor changed its line ends", async () => {
    const blog = newBlog();
    const changes = [
      (record) => `${record}{"file":"comm`,
      (record) => `\ufeff${record.trim().replaceAll("\n", "\r\n")}`,
      String,
    ];
    for (const [index, change] of changes.entries()) {
      await blog.deliver([comment("Hi")]);
      expect(await blog.build()).toEqual([]);
      expect(blog.imported()).toEqual([`comments/old/${index + 1}.md`]);
      blog.remove("content/comments");
      blog.write(RECORD, change(blog.read(RECORD)));
    }
  });

  it.each([
    ['{"version":2}\n', /format 2.*Update/],
    ['{"version":1}\n<<<<<<< HEAD\n', /cannot be read/],
  ])("and not at all with the record %j", async (record, message) => {
    const blog = newBlog();
    blog.write(RECORD, record);
    await blog.deliver([comment("1")]);
    expect(await blog.build()).toEqual([expect.stringMatching(message)]);
    expect([blog.imported(), blog.read(RECORD)]).toEqual([[], record]);
  });

  it("into a checkout that has the posts and not the record", async () => {
    const blog = newBlog();
    await blog.deliver([post("a"), post("b", { filename: undefined }), comment("same"), comment("same")]);
    await blog.build();
    const imported = blog.imported();
    blog.remove("content/.imap");
    expect(await blog.build()).toEqual([]);
    expect(blog.imported()).toEqual(imported);
  });

  it.runIf(hasProgram("git"))("in each git checkout, whose records merge", async () => {
    const blog = newBlog({ FOLDERS: "Blog" });
    const identity = [
      "-c",
      "user.name=Author One",
      "-c",
      "user.email=author@example.org",
      "-c",
      "commit.gpgsign=false",
    ];
    const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: blog.folder, stdio: "pipe" });
    const importOn = async (branch, mail) => {
      git("checkout", "-b", branch, "start");
      await blog.deliver([mail], "Blog");
      await blog.build();
      git("add", "content");
      git("commit", "-m", branch);
    };
    git("init", "-b", "start");
    git("add", ".");
    git("commit", "-m", "start");

    await importOn("laptop", post("a"));
    // This branch has neither the post nor the record, though the cache is still there.
    await importOn("ci", post("b"));
    expect(blog.imported()).toEqual(["articles/misc/a.md", "articles/misc/b.md"]);

    git("merge", "laptop", "-m", "merge");
    git("rm", "content/articles/misc/a.md");
    git("clean", "-dfx");
    expect(await blog.build()).toEqual([]);
    expect(blog.imported()).toEqual(["articles/misc/b.md"]);
  });

  it("and again once its line is taken from the record", async () => {
    const blog = newBlog();
    await blog.deliver([post("a"), post("b")]);
    await blog.build();
    blog.remove("content/articles");
    blog.write(RECORD, blog.read(RECORD).replace(/.*a\.md.*\n/, ""));
    await blog.build();
    expect(blog.imported()).toEqual(["articles/misc/a.md"]);
  });
});

describe.runIf(hasDovecot).each([
  ["a current server", "", []],
  ["a server without MOVE and UIDPLUS", "imap_capability = IMAP4rev1\n", [["\\Deleted"]]],
])("clearing imported mail away on %s", (_, configuration, leftOver) => {
  const newBlog = useDovecot(configuration);

  it.each([{ MOVE_TO: "Veröffentlicht" }, { DELETE: true }])("%j takes no other mail", async (importer) => {
    const blog = newBlog(importer);
    await blog.deliver([post("unwanted")], "INBOX", ["\\Deleted"]);
    await blog.deliver([post("bad", { type: "none" }), post("good")]);
    await blog.build();
    expect(await blog.build()).toEqual([]);
    expect(blog.imported()).toEqual(["articles/misc/good.md"]);
    expect(await blog.mailsIn()).toEqual([["\\Deleted"], [], ...leftOver]);
    if (importer.MOVE_TO) expect(await blog.mailsIn(importer.MOVE_TO)).toEqual([[]]);
  });

  it("waits until the file can be written", async () => {
    const blog = newBlog({ DELETE: true });
    await blog.deliver([post("a")]);
    blog.write("content/.imap/staged", "A file where a folder must go");
    expect(await blog.build()).toEqual([expect.stringContaining("Mail import stopped")]);
    expect(await blog.mailsIn()).toEqual([[]]);
  });
});
