import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hasDovecot, importedComments, useDovecot } from "./support/blog.ts";
import { article, attachment, base64, block, comment, mail, multipart, part, text } from "./support/mails.ts";

const commentBlock = (content) => block({ type: "comment", slug: "old" }, content);
const html = (body) => mail(body, { "Content-Type": "text/html; charset=utf-8" });
const eachLine = (lines, wrap) => lines.split("\n").map(wrap).join("");
const escaped = (line) =>
  line
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replace(/^ | (?= )| $/g, "&nbsp;");
const encoded = (charset, hex) => {
  const [before, after] = commentBlock("\0").split("\0");
  const bytes = Buffer.concat([Buffer.from(before), Buffer.from(hex, "hex"), Buffer.from(after)]);
  return mail(bytes, { "Content-Type": charset && `text/plain; charset=${charset}` });
};
const quotedPrintable = (words) =>
  [...Buffer.from(words)]
    .map((byte) => (byte === 10 ? "\n" : `=${byte.toString(16).toUpperCase().padStart(2, "0")}`))
    .join("")
    .replace(/(=..){20}/g, "$&=\n");

const TYPED = "Title: Café & <more>\nDate: 2024-01-02\n\nFirst line\nsecond line\n\n    indented code";

const CLIENTS = {
  base64: (typed) => mail(base64(typed), { "Content-Transfer-Encoding": "base64" }),
  "quoted-printable": (typed) => mail(quotedPrintable(typed), { "Content-Transfer-Encoding": "quoted-printable" }),
  "HTML, a div a line": (typed) => html(eachLine(typed, (line) => `<div>${escaped(line) || "<br>"}</div>\n`)),
  "HTML, line breaks": (typed) => html(`<title>x</title><body>${eachLine(typed, (line) => `${escaped(line)}<br>\n`)}`),
  "HTML, preformatted": (typed) => html(`<pre>${typed.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`),
  "HTML from Outlook": (typed) =>
    html(
      `<html><head><style>p { margin: 0 }</style><!--[if mso]><xml>1</xml><![endif]--></head><body>${eachLine(
        typed,
        (line) => `<p class=MsoNormal><span>${escaped(line) || "&nbsp;"}<o:p></o:p></span></p>\n`,
      )}`,
    ),
};

describe.runIf(hasDovecot)("mail as clients send it", () => {
  const newBlog = useDovecot();
  const importedText = (mails) => importedComments(newBlog(), mails);

  it.each(Object.keys(CLIENTS))("%s gives back what was typed", async (client) => {
    const line = fc
      .array(fc.constantFrom("a", "é", "日本", "😀", " ", "  ", "<b>", "&amp;", "=", "-----", "> ", ".", "Title: "))
      .map((pieces) => (pieces.join("").trim() ? pieces.join("") : ""));
    const texts = fc.array(line).map((lines) => [...lines, "end"].join("\n"));
    const typed = [TYPED, ...fc.sample(texts, { seed: 1, numRuns: 25 })];
    expect(await importedText(typed.map((words) => CLIENTS[client](commentBlock(words))))).toEqual(typed);
  });

  it.each([
    ["Latin-1", encoded("iso-8859-1", "436166e9"), "Café"],
    ["Windows-1252", encoded("windows-1252", "93808594"), "“€…”"],
    ["KOI8-R", encoded("koi8-r", "edc9d2"), "Мир"],
    ["Shift JIS", encoded("shift_jis", "93fa967b"), "日本"],
    ["ISO-2022-JP", encoded("iso-2022-jp", "1b2442467c4b5c1b2842"), "日本"],
    ["GB 2312", encoded("gb2312", "d6d0cec4"), "中文"],
    ["UTF-8 with no charset", encoded(undefined, "436166c3a9"), "Café"],
    ["Latin-1 with no charset", encoded(undefined, "436166e9"), "Café"],
    ["an unknown charset", encoded("x-unknown", "436166e9"), "Café"],
    [
      "no subject, date or id",
      comment("Bare", {}, { Subject: undefined, Date: undefined, "Message-ID": undefined }),
      "Bare",
    ],
    [
      "format=flowed",
      mail(commentBlock("A long \nline\n     code\n From me"), { "Content-Type": "text/plain; format=flowed" }),
      "A long line\n    code\nFrom me",
    ],
    [
      "format=flowed with delsp",
      mail(commentBlock("un \nbroken"), { "Content-Type": "text/plain; format=flowed; delsp=yes" }),
      "unbroken",
    ],
    [
      "text beside HTML",
      multipart("alternative", [text(commentBlock("Plain")), text(`<pre>${commentBlock("Rich")}</pre>`, "html")]),
      "Plain",
    ],
    [
      "HTML beside a placeholder text",
      multipart("alternative", [text("Use an HTML client."), text(`<pre>${commentBlock("Rich")}</pre>`, "html")]),
      "Rich",
    ],
    [
      "HTML with a paragraph for each press of Enter",
      html(eachLine(commentBlock("Title: A\nDate: 2024-01-02\nNote: one\nTwo"), (line) => `<p>${line}</p>`)),
      "Title: A\nDate: 2024-01-02\n\nNote: one\n\nTwo\n",
    ],
    [
      "HTML with links and a list",
      html(
        commentBlock(
          'See <a href="https://example.org/a">this page</a>, <a href="http://notes.md">notes.md</a><ul><li>x<li>y</ul>end',
        ).replaceAll("\n", "<br>"),
      ),
      "See [this page](https://example.org/a), notes.md\n\n- x\n- y\n\nend",
    ],
    ["markers that a phone made dashes of", mail(commentBlock("Hi").replaceAll("-----", "——-")), "Hi"],
  ])("%s", async (_, sent, expected) => {
    expect(await importedText([sent])).toEqual([expected]);
  });

  it("takes no block from a quotation or a bounce", async () => {
    const blog = newBlog();
    await blog.deliver([
      mail(`Thanks!\n${commentBlock("Quoted").replace(/^/gm, "> ")}`),
      html(`Thanks!<blockquote><pre>${commentBlock("Quoted")}</pre></blockquote>`),
      multipart("mixed", [text("Not delivered."), part({ "Content-Type": "message/rfc822" }, comment("Bounced"))]),
      mail("No block"),
    ]);
    expect(await blog.build()).toEqual([expect.stringMatching(/and 1 more\. It lacks the line -----BEGIN IMPORT/)]);
    expect(blog.imported()).toEqual([]);
  });

  describe("images", () => {
    const illustrated = (title, body, ...attachments) =>
      multipart("mixed", [text(block({ type: "article" }, article(title, "", body))), ...attachments]);

    it("are saved beside the post, where {attach} finds them", async () => {
      const blog = newBlog();
      const bytes = Buffer.from(Array.from({ length: 256 }, (_, index) => index));
      await blog.deliver([illustrated("Trip", "![A view]({attach}Zürich.PNG)", attachment("Zürich.PNG", bytes))]);
      expect(await blog.build()).toEqual([]);
      expect(blog.imported()).toEqual(["articles/misc/Zürich.PNG", "articles/misc/trip.md"]);
      expect(readFileSync(blog.path("output/Zürich.PNG"))).toEqual(bytes);
    });

    it("get a number when the name is taken, and the links follow", async () => {
      const blog = newBlog();
      const body = "![]({attach}image0.png) image0.png";
      await blog.deliver(["A", "B"].map((name) => illustrated(name, body, attachment("image0.png", name))));
      await blog.deliver([illustrated("C", body, attachment("image0.png", "A"))]);
      expect(await blog.build()).toEqual([]);
      expect(blog.read("content/articles/misc/b.md")).toContain("![]({attach}image0-2.png) image0.png");
      expect(blog.read("content/articles/misc/c.md")).toContain(body);
      expect([blog.read("output/image0.png"), blog.read("output/image0-2.png")]).toEqual(["A", "B"]);
    });

    it("of one name in two categories are both published", async () => {
      const blog = newBlog();
      const sent = (name) =>
        multipart("mixed", [
          text(block({ type: "article", category: name }, article(name, "", "![]({attach}image0.png)"))),
          attachment("image0.png", name),
        ]);
      await blog.deliver([sent("a"), sent("b")]);
      expect(await blog.build()).toEqual([]);
      const shown = (name) =>
        blog.read(`output/${/src="https:..example.org.([^"]+)/.exec(blog.read(`output/${name}.html`))[1]}`);
      expect([shown("a"), shown("b")]).toEqual(["a", "b"]);
    });

    it("that are pasted into an HTML mail become links", async () => {
      const blog = newBlog();
      const body = article("Pasted", "", '<img src="cid:1" alt="One"><img src="cid:2"><img src="cid:3">');
      await blog.deliver([
        multipart("related", [
          text(block({ type: "article" }, body).replaceAll("\n", "<br>"), "html"),
          attachment("image.png", "1", { "Content-ID": "<1>" }),
          attachment("image.png", "2", { "Content-ID": "<2>" }),
          attachment(undefined, "3", { "Content-ID": "<3>", "Content-Type": "image/jpeg" }),
        ]),
      ]);
      expect(await blog.build()).toEqual([]);
      expect(blog.read("content/articles/misc/pasted.md")).toContain(
        "![One]({attach}image.png)![]({attach}image-2.png)![]({attach}image-3.jpeg)",
      );
      expect(["image.png", "image-2.png", "image-3.jpeg"].map((name) => blog.read(`output/${name}`))).toEqual([
        "1",
        "2",
        "3",
      ]);
    });
  });
});
