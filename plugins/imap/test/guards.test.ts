import { mkdirSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { hasDovecot, useDovecot } from "./support/blog.ts";
import { AUTHOR, article, attachment, block, comment, mail, multipart, post, text } from "./support/mails.ts";

const withHeader = (header, fields = {}) => mail(block({ type: "article", ...fields }, article("Mailed", header)));
const outsideContent = (blog) => blog.files().filter((file) => !/^(content|output|\.site-cache)\//.test(file));

describe.runIf(hasDovecot)("guards", () => {
  const newBlog = useDovecot();

  describe("a bad mail is reported once and skipped, and the next is imported", () => {
    it.each([
      ["a stranger", post("a", {}, { From: "other@example.org" }), /from other@example.org.*not in.*ALLOWED_SENDERS/],
      ["an address as a name", post("a", {}, { From: `"${AUTHOR}" <other@example.org>` }), /ALLOWED_SENDERS/],
      ["a second sender", post("a", {}, { From: `${AUTHOR}, other@example.org` }), /ALLOWED_SENDERS/],
      ["no sender", post("a", {}, { From: undefined }), /from nobody.*ALLOWED_SENDERS/],
      ["too large", comment("many words\n".repeat(2000)), /larger than IMAP_IMPORTER.MAX_SIZE, 10000 bytes/],
      ["no end", mail(block({ type: "page" }, "x").replace("END", "")), /lacks the line -----END/],
      ["a stray line", mail(block({ type: "page\nstray" }, "x")), /Line 2 of its import block/],
      ["no type", post("a", { type: undefined }), /no "type".*article, page, comment/],
      ["an unknown type", post("a", { type: "constructor" }), /type "constructor" is not known/],
      ["deep HTML", mail("<b>".repeat(201), { "Content-Type": "text/html" }), /more than 200 elements deep/],
      [
        "HTML that grows",
        mail("<blockquote>".repeat(99) + "<br>".repeat(999), { "Content-Type": "text/html" }),
        /grow over 10 times/,
      ],
      ["a missing placeholder", comment("x", { slug: undefined }), /no "slug" to put for \{slug\}/],
      ["a placeholder of dots", comment("x", { slug: ".." }), /slug "\.\." cannot name/],
      ["a placeholder with slashes", post("a", { category: "a/../../.." }), /category .* cannot name/],
      ["a filename with slashes", post("a", { filename: "../../../a.md" }), /filename .* cannot name/],
      ["a filename with backslashes", post("a", { filename: "a\\..\\b.md" }), /filename .* cannot name/],
      ["a hidden file", post("a", { filename: ".htaccess" }), /filename .* cannot name/],
      ["a long filename", post("é".repeat(150)), /at most 200 bytes/],
      ["a script", post("a", { filename: "site.config.js" }), /not that of a post/],
      ["a template", post("a", { filename: "base.html" }), /not that of a post/],
      ["save_as", withHeader("SAVE_AS: .htaccess"), /may not set "save_as"/],
      [
        "save_as in YAML",
        mail(block({ type: "page" }, '---\n{ title: A, "save\\x5fas": a.php }\n---\nText')),
        /may not set "save_as"/,
      ],
      ["url", withHeader("URL: elsewhere/"), /may not set "url"/],
      ["template", withHeader("Template: page"), /may not set "template"/],
      ["a slug with a folder", withHeader("Slug: theme/a", { filename: "a.md" }), /slug "theme\/a"/],
      ["a lang with a folder", withHeader("Lang: x/y"), /lang "x\/y"/],
      ["a bad date", withHeader("Date: the day after"), /cannot take it.*the day after/],
      ["the slug of a post", withHeader("Slug: old"), /cannot take it.*old/],
      ["the slug of the home page", withHeader("Slug: index"), /cannot take it.*index/],
    ])("%s", async (_, sent, message) => {
      const blog = newBlog({ MAX_SIZE: 10_000 });
      await blog.deliver([sent, post("good")]);
      expect(await blog.build()).toEqual([expect.stringMatching(message)]);
      expect(await blog.build()).toEqual([]);
      expect(blog.imported()).toEqual(["articles/misc/good.md"]);
      expect(outsideContent(blog)).toEqual(["site.config.json"]);
    });
  });

  it("keeps the first of two posts that clash, and the mended version of one that failed", async () => {
    const blog = newBlog();
    await blog.deliver([
      withHeader("Date: never", { filename: "first.md" }),
      withHeader("", { filename: "first.md" }),
      post("between"),
      withHeader("", { filename: "second.md" }),
    ]);
    expect(await blog.build()).toHaveLength(2);
    expect(blog.imported()).toEqual(["articles/misc/between.md", "articles/misc/first.md"]);
    expect(blog.has("output/mailed.html")).toBe(true);
  });

  it("checks the fields that the site's own patterns put in a path, and allows a template that the settings give", async () => {
    const patterns = { ARTICLE_SAVE_AS: "{series}/{slug}.html", ARTICLE_URL: "{series}/{slug}.html" };
    const blog = newBlog({}, { ...patterns, DEFAULT_METADATA: { series: "no/series", Template: "article" } });
    await blog.deliver([withHeader("Series: a/../theme"), post("good")]);
    expect(await blog.build()).toEqual([expect.stringContaining('series "a/../theme"')]);
    expect(blog.imported()).toEqual(["articles/misc/good.md"]);
  });

  it("blames no mail for a site that is broken already", async () => {
    const blog = newBlog();
    blog.write("content/broken.md", article("Broken", "Date: never"));
    await blog.deliver([post("good")]);
    expect(await blog.run(["imap", "import"])).toMatchObject({ code: 1, output: expect.stringContaining("broken.md") });
    blog.remove("content/broken.md");
    expect(await blog.build()).toEqual([]);
    expect(blog.imported()).toEqual(["articles/misc/good.md"]);
  });

  it("overwrites nothing, and looks at a skipped mail again with --retry", async () => {
    const blog = newBlog();
    blog.write("content/articles/misc/a.md", article("Mine"));
    await blog.deliver([post("a")]);
    expect(await blog.build()).toEqual([expect.stringContaining('"articles/misc/a.md" exists already')]);
    expect(blog.read("content/articles/misc/a.md")).toBe(article("Mine"));

    blog.remove("content/articles/misc/a.md");
    await blog.build();
    expect(blog.imported()).toEqual([]);
    await blog.run(["imap", "import", "--retry"]);
    expect(blog.read("content/articles/misc/a.md")).toBe(article("a"));
  });

  it("writes through no symbolic link that leaves the content folder", async () => {
    const blog = newBlog({ TYPES: { comment: { PATH: "comments/{slug}" } } });
    mkdirSync(blog.path("content-2"));
    mkdirSync(blog.path("content/comments/old"), { recursive: true });
    symlinkSync(blog.path("content-2"), blog.path("content/comments/out"));
    symlinkSync(blog.path("absent"), blog.path("content/comments/dangling"));
    symlinkSync(blog.path("absent.md"), blog.path("content/comments/old/a.md"));
    await blog.deliver([
      comment("1", { slug: "out" }),
      comment("2", { slug: "dangling" }),
      comment("3", { filename: "a.md" }),
    ]);
    expect(await blog.build()).toEqual(
      ["leads out of the content folder", "not a folder", "exists already"].map((cause) =>
        expect.stringContaining(cause),
      ),
    );
    expect(outsideContent(blog)).toEqual(["site.config.json"]);
  });

  it("saves only images, under their last name", async () => {
    const blog = newBlog();
    const names = [
      "../../../up.png",
      "C:\\down.png",
      ".hidden.png",
      "a.php.png",
      "nul.png",
      "run.js",
      "logo.svg",
      "b.md",
    ];
    const twoBlocks = `${block({ type: "comment", slug: "old" }, "1")}\n${block({ type: "page" }, "2")}`;
    await blog.deliver([multipart("mixed", [text(twoBlocks), ...names.map((name) => attachment(name, name))])]);
    expect(await blog.build()).toEqual([
      expect.stringContaining('"run.js", "logo.svg", "b.md"'),
      expect.stringContaining("Only the first block"),
    ]);
    const saved = ["1.md", "a-php.png", "down.png", "hidden.png", "nul-.png", "up.png"];
    expect(blog.imported()).toEqual(saved.map((name) => `comments/old/${name}`));
  });

  it("keeps any names within the folder of their type", async () => {
    const blog = newBlog({ TYPES: { comment: { PATH: "comments/{a}{b}" } } });
    const piece = fc.constantFrom(
      "a",
      "b",
      "..",
      ".",
      "/",
      "\\",
      " ",
      ":",
      "\u001b",
      "%2e",
      "{a}",
      "$&",
      ".md",
      ".js",
      ".png",
    );
    const name = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(""));
    const sent = fc.tuple(name, name, name, name).map(([a, b, filename, image]) =>
      multipart("mixed", [text(block({ type: "comment", a, b, filename }, "x")), attachment(image, "x")], {
        Subject: a,
      }),
    );
    await blog.deliver(fc.sample(sent, { seed: 1, numRuns: 150 }));
    expect((await blog.build()).join()).not.toMatch(/import stopped|\p{Cc}/u);
    expect(blog.imported().length).toBeGreaterThan(10);
    for (const file of blog.imported()) expect(file).toMatch(/^comments\/[^./][^/]*\/[^./][^/]*\.(md|png)$/);
    expect(outsideContent(blog)).toEqual(["site.config.json"]);
  });

  it("takes senders in any case and by domain, and skipped mail once its sender is allowed", async () => {
    const blog = newBlog({ ALLOWED_SENDERS: ["Author@Example.org", "*@team.example.org"] });
    const senders = { a: "AUTHOR@example.org", b: "two@team.example.org", c: "two@other-team.example.org" };
    await blog.deliver(Object.entries(senders).map(([name, From]) => post(name, {}, { From })));
    await blog.build();
    expect(blog.imported()).toEqual(["articles/misc/a.md", "articles/misc/b.md"]);
    blog.configure({ ALLOWED_SENDERS: "*" });
    await blog.build();
    expect(blog.imported()).toHaveLength(3);
  });

  it("asks for the shared secret, and stores it nowhere", async () => {
    const secret = "a-long-shared-secret";
    const blog = newBlog({ SECRET: true });
    const careless = mail(block({ type: "article", secret }, article("Careless", `secret: ${secret}`)));
    await blog.deliver([post("none"), post("wrong", { secret: "guess" }), post("right", { secret }), careless]);
    expect(await blog.build()).toEqual([expect.stringContaining("Set IMAP_SECRET")]);
    expect(blog.imported()).toEqual([]);

    vi.stubEnv("IMAP_SECRET", secret);
    const warnings = await blog.build();
    expect(warnings).toEqual([
      expect.stringContaining('lacks the right "secret"'),
      expect.stringContaining("holds the secret"),
    ]);
    expect(blog.imported()).toEqual(["articles/misc/right.md"]);
    expect([...warnings, ...blog.files().map(blog.read)].join()).not.toContain(secret);
  });

  it("can take comments from anyone and posts from the author alone", async () => {
    const TYPES = { article: { ALLOWED_SENDERS: AUTHOR }, page: false, comment: { SECRET: false } };
    const blog = newBlog({ ALLOWED_SENDERS: "*", SECRET: "shared-secret", TYPES });
    const reader = { From: "reader@example.org" };
    const secret = "shared-secret";
    await blog.deliver([
      comment("Hi", {}, reader),
      post("a", { secret }, reader),
      post("b", { secret }),
      post("c", { secret, type: "page" }),
    ]);
    expect(await blog.build()).toEqual([
      expect.stringContaining("TYPES.article.ALLOWED_SENDERS"),
      expect.stringContaining("not known"),
    ]);
    expect(blog.imported()).toEqual(["articles/misc/b.md", "comments/old/1.md"]);
  });
});
