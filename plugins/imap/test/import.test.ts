import { readdirSync } from "node:fs";
import net from "node:net";
import { buildSite } from "@site/core/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { hasDovecot, useDovecot } from "./support/blog.ts";
import { listen } from "./support/dovecot.mjs";
import { article, attachment, block, comment, mail, multipart, post, text } from "./support/mails.ts";

describe("settings", () => {
  const files = { "content/a.md": article("A") };

  it.each([
    [{ ALLOWED_SENDERS: undefined }, /no ALLOWED_SENDERS/],
    [{ ALLOWED_SENDERS: [] }, /ALLOWED_SENDERS.*must not be empty/],
    [{ ALLOWED_SENDERS: ["example.org"] }, /ALLOWED_SENDERS.*takes addresses/],
    [{ HOST: undefined }, /HOST.*is required/],
    [{ SECERT: "x" }, /SECERT.*is not a known key/],
    [{ password: "x" }, /takes no PASSWORD/],
    [{ FILE_FORMAT: "js" }, /FILE_FORMAT.*must be one of/],
    [{ MOVE_TO: "INBOX" }, /MOVE_TO cannot/],
    [{ MOVE_TO: "Done", DELETE: true }, /MOVE_TO cannot/],
    [{ TYPES: { note: {} } }, /TYPES.note needs a PATH/],
    [{ TYPES: { note: { PATH: "../notes" } } }, /TYPES.note needs a PATH within/],
    [{ TYPES: { note: { PATH: "notes", FILENAME: "count" } } }, /FILENAME.*"number" or a function/],
    [{ TYPES: { comment: { PATH: "{slug}/comments" } } }, /comment has no folder of its own/],
    [{ TYPES: { comment: { PATH: "articles/{slug}" } } }, /comment has no folder of its own/],
  ])("refuses %o", async (change, message) => {
    const { server, port } = await listen(net.createServer((socket) => socket.destroy()));
    onTestFinished(() => void server.close());
    const account = { HOST: "127.0.0.1", PORT: port, USER: "a", PASSWORD_COMMAND: "echo x", ALLOWED_SENDERS: "*" };
    const settings = { IMAP_IMPORTER: JSON.parse(JSON.stringify({ ...account, ...change })) };
    await expect(buildSite({ files, settings, plugins: ["imap"] })).rejects.toThrow(message);
  });
});

describe.runIf(hasDovecot)("importing", () => {
  const newBlog = useDovecot();

  it("says what to set when it has no settings, and the site builds", async () => {
    const blog = newBlog();
    blog.write(
      "site.config.json",
      JSON.stringify({ ...JSON.parse(blog.read("site.config.json")), IMAP_IMPORTER: null }),
    );
    const built = await blog.run(["build", "--fatal", "warnings"]);
    expect(built).toMatchObject({ code: 0, output: expect.stringContaining("set HOST, USER and ALLOWED_SENDERS") });
    expect(await blog.run(["imap", "import"])).toMatchObject({ code: 1, output: expect.stringContaining("not set") });
  });

  it("publishes articles and pages in the same build, and only stores comments", async () => {
    const blog = newBlog({ FOLDERS: ["INBOX", "Entwürfe 日本"] });
    const content = article("Hello", "", "  Two  spaces  \n\n\n\tA tab & <b>markup</b>\n-- \nFrom here");
    await blog.deliver([
      mail(`Dear blog,\n${block({ Type: "Article", category: "demo", filename: "hi.md" }, content)}\nRegards`),
      comment(article("A comment that looks like an article")),
    ]);
    await blog.deliver([mail(block({ type: "page" }, "Title: About me\n\nMe.")), comment("Second")], "Entwürfe 日本");

    expect(await blog.build()).toEqual([]);
    expect(blog.imported()).toEqual([
      "articles/demo/hi.md",
      "comments/old/1.md",
      "comments/old/2.md",
      "pages/about-me.md",
    ]);
    expect(blog.read("content/articles/demo/hi.md")).toBe(content);
    expect(blog.read("content/comments/old/2.md")).toBe("Second\n");
    expect(blog.files("output")).toEqual(
      expect.arrayContaining(["hello.html", "pages/about-me.html", "category/demo.html"]),
    );
    expect(blog.files("output").join()).not.toMatch(/comment|imap|record/);
    expect(await blog.mailsIn()).toEqual([[], []]);
  });

  it("does not publish its record, even when all other files are copied", async () => {
    const blog = newBlog({}, { STATIC_PATHS: ["."], IGNORE_FILES: [] });
    blog.write("content/.well-known/a.txt", "");
    await blog.deliver([post("a")]);
    await blog.build();
    expect([blog.has("output/.well-known/a.txt"), blog.has("output/.imap")]).toEqual([true, false]);
  });

  it("names a file after its slug, title or subject when the mail does not", async () => {
    const blog = newBlog({ TYPES: { note: { PATH: "notes" } } }, { ARTICLE_EXCLUDES: ["notes"] });
    const note = (content, headers, fields) => mail(block({ type: "note", ...fields }, content), headers);
    await blog.deliver([
      note("Slug: the-slug\nTitle: Other\n\n1"),
      note("Title: Ça va? Oui!\n\n2"),
      note("3", { Subject: "=?utf-8?q?Gr=C3=BC=C3=9Fe?=" }),
      note("4", { Subject: undefined }),
      note("5", { Subject: undefined }),
      note("6", {}, { filename: "version-1.2" }),
    ]);
    expect(await blog.build()).toEqual([]);
    const names = ["grüße", "post-2", "post", "the-slug", "version-1.2", "ça-va-oui"];
    expect(blog.imported()).toEqual(names.map((name) => `notes/${name}.md`));
  });

  it("follows ARTICLE_PATHS, the post's own header, and keys in lower case", async () => {
    const types = { comment: { path: "talk/{slug}", filename: "number" } };
    const blog = newBlog({ types, file_format: "markdown" }, { ARTICLE_PATHS: ["blog"] });
    blog.write("content/talk/old/7.rst", "An earlier comment");
    await blog.deliver([mail(block({ type: "article" }, article("Trip", "Category: Travel"))), comment("Nice")]);
    expect(await blog.build()).toEqual([]);
    expect(blog.imported()).toEqual(["blog/Travel/trip.markdown", "talk/old/7.rst", "talk/old/8.markdown"]);
    expect(blog.has("output/trip.html")).toBe(true);
  });

  it("lets a FILENAME function name the file, with earlier mails already in the folder", async () => {
    const blog = newBlog();
    blog.write("content/notes/.keep", "");
    const FILENAME = vi.fn((folder, metadata) => `${metadata.mood}-${readdirSync(folder).length}.md`);
    await blog.deliver(["One", "Two"].map((name) => post(name, { type: "note", mood: "glad" })));
    await blog.build({ IMAP_IMPORTER: { ...blog.importer, TYPES: { note: { PATH: "notes", FILENAME } } } });
    expect(blog.imported()).toEqual(["notes/.keep", "notes/glad-1.md", "notes/glad-2.md"]);
    expect(FILENAME.mock.calls[0]).toEqual([
      blog.path("content/notes"),
      { type: "note", filename: "One.md", mood: "glad" },
      article("One"),
      expect.objectContaining({ SITEURL: "https://example.org" }),
    ]);
  });

  it("keeps a mail for later when the FILENAME function fails", async () => {
    const blog = newBlog();
    const using = (FILENAME) => ({ IMAP_IMPORTER: { ...blog.importer, TYPES: { article: { FILENAME } } } });
    await blog.deliver([post("one")]);
    expect(await blog.build(using(() => undefined))).toEqual([expect.stringContaining("FILENAME function")]);
    expect(await blog.build(using(() => "named"))).toEqual([]);
    expect(blog.imported()).toEqual(["articles/misc/named.md"]);
  });

  it("leaves drafts and deleted mail alone, and warns of a missing folder", async () => {
    const blog = newBlog({ FOLDERS: ["Nowhere", "INBOX"] });
    await blog.deliver([post("draft")], "INBOX", ["\\Draft"]);
    await blog.deliver([post("deleted")], "INBOX", ["\\Deleted"]);
    await blog.deliver([post("sent")]);
    expect(await blog.build()).toEqual([expect.stringMatching(/no folder "Nowhere".*site imap folders/)]);
    expect(blog.imported()).toEqual(["articles/misc/sent.md"]);
  });

  it("lists folders", async () => {
    const blog = newBlog();
    await blog.deliver([], "Blog.Entwürfe");
    expect(await blog.run(["imap", "folders"])).toMatchObject({ code: 0, output: "INBOX\nBlog.Entwürfe\n" });
    expect(await blog.run(["imap", "fetch"])).toMatchObject({ code: 1, output: expect.stringContaining("no action") });
  });

  it("imports without building, after a dry run that names the same files and changes nothing", async () => {
    const blog = newBlog({ DELETE: true });
    const illustrated = multipart("mixed", [
      text(block({ type: "article" }, article("One"))),
      attachment("a.png", "A"),
    ]);
    await blog.deliver([illustrated, comment("1"), comment("2"), post("Old")]);
    const files = ["articles/misc/a.png", "articles/misc/one.md", "comments/old/1.md", "comments/old/2.md"];

    const dry = await blog.run(["imap", "import", "--dry-run"]);
    expect(dry.output.match(/(?<=Would write )[^,]+/g).sort()).toEqual(files);
    expect(dry.output).toContain("cannot take it");
    expect(readdirSync(blog.path("content"))).toEqual(["old.md"]);
    expect(await blog.mailsIn()).toHaveLength(4);

    const real = await blog.run(["imap", "import"]);
    expect(real.output.match(/(?<=Imported )[^,]+/g).sort()).toEqual(files);
    expect(blog.imported()).toEqual(files);
    expect(blog.has("output")).toBe(false);
  });

  it("makes a dry run before the content folder exists, and leaves none", async () => {
    const blog = newBlog({}, { PATH: "src/posts" });
    await blog.deliver([post("one"), comment("1"), mail(block({ type: "article" }, article("Two", "Date: never")))]);
    const { code, output } = await blog.run(["imap", "import", "--dry-run"]);
    expect(output.match(/(?<=Would write )[^,]+/g).sort()).toEqual(["articles/misc/one.md", "comments/old/1.md"]);
    expect(output).toContain("cannot take it");
    expect([code, blog.has("src")]).toEqual([0, false]);
  });

  it("names its two actions in its help", async () => {
    expect((await newBlog().run(["imap", "--help"])).output).toMatch(/"folders" lists.*"import" imports/);
  });

  it("imports once when the dev server starts, and not when it rebuilds", async () => {
    const blog = newBlog();
    const { server, port } = await listen();
    server.close();
    const page = (name) => fetch(`http://127.0.0.1:${port}/${name}.html`).then(({ status }) => status);
    await blog.deliver([post("before")]);
    blog.start(["serve", "--port", String(port)]);
    await expect.poll(() => page("before"), { timeout: 30_000 }).toBe(200);

    await blog.deliver([post("after")]);
    blog.write("content/typed.md", article("Typed"));
    await expect.poll(() => page("typed"), { timeout: 30_000 }).toBe(200);
    expect(blog.imported()).toEqual(["articles/misc/before.md", "typed.md"]);
  });
});
