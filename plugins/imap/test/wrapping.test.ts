import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hasDovecot, importedComments, useDovecot } from "./support/blog.ts";
import { article, block, multipart, text } from "./support/mails.ts";

const wrapped = (typed, columns = 76) =>
  typed.replace(new RegExp(`^.{${columns + 1},}$`, "gm"), (line) =>
    line.replace(new RegExp(`(.{1,${columns}}|\\S+)(?: +|$)`, "g"), "$1\n").trimEnd(),
  );
const asHtml = (typed) =>
  typed
    .split("\n")
    .map((line) => `<div>${line.replace(/^ | (?= )/g, "&nbsp;") || "<br>"}</div>`)
    .join("");
const both = (plain, html, headers) => multipart("alternative", [text(plain), text(html, "html")], headers);
const fromGmail = (typed, columns) => both(wrapped(typed, columns), asHtml(typed));
const commentBlock = (content, fields) => block({ type: "comment", slug: "old", ...fields }, content);
const LONG = "A walk along the river, from the old harbour to the beacon and back again by the ferry at dusk.";

describe.runIf(hasDovecot)("mail whose text part is hard-wrapped", () => {
  const newBlog = useDovecot();
  const importedText = (mails) => importedComments(newBlog(), mails);

  it("stays a draft below a long summary, and keeps its code", async () => {
    const blog = newBlog();
    const typed = article("Walk", `Summary: ${LONG}\nStatus: draft`, `    print("${LONG}",  1)`);
    await blog.deliver([fromGmail(block({ type: "article" }, typed))]);
    expect(await blog.build()).toEqual([]);
    expect(blog.read("content/articles/misc/walk.md")).toBe(typed);
    expect(blog.has("output/walk.html")).toBe(false);
  });

  it("gives back what was typed, at any usual width", async () => {
    const word = fc.constantFrom("a", "river", "é", "日本", "-", "x=1;", `https://example.org/${"a".repeat(70)}`);
    const line = fc.array(word, { maxLength: 40, size: "max" }).map((words) => words.join(" "));
    const sample = fc.tuple(fc.array(line), fc.integer({ min: 65, max: 78 }));
    const samples = fc
      .sample(sample, { seed: 1, numRuns: 30 })
      .map(([lines, width]) => [[...lines, "end"].join("\n"), width]);
    const mails = samples.map(([typed, width]) => fromGmail(commentBlock(typed), width));
    expect(await importedText(mails)).toEqual(samples.map(([typed]) => typed));
  });

  it("is read whole with a link, or with a wrapped line in the import block", async () => {
    const linked = both(
      wrapped(commentBlock(`See *this* page <https://example.org/a>. ${LONG}`)),
      asHtml(commentBlock(`See <b>this</b> <a href="https://example.org/a">page</a>. ${LONG}`)),
    );
    expect(await importedText([linked, fromGmail(commentBlock("Short", { about: LONG }))])).toEqual([
      `See this [page](https://example.org/a). ${LONG}`,
      "Short",
    ]);
  });

  it("keeps a text part that is whole", async () => {
    const whole = both(commentBlock(`*Look.* ${LONG}\n\tTab`), asHtml(commentBlock(`<b>Look.</b> ${LONG}\n\tTab`)));
    expect(await importedText([whole])).toEqual([`*Look.* ${LONG}\n\tTab`]);
  });

  it("is known to a record of version 1, which was made from the text part", async () => {
    const blog = newBlog();
    const sent = both(
      wrapped(commentBlock(`*Look.* ${LONG}`, { secret: "word" })),
      asHtml(commentBlock(`<b>Look.</b> ${LONG}`, { secret: "word" })),
      { "Message-ID": "<1@example.org>" },
    );
    const imported = { file: "comments/old/1.md", mail: "16cc455163dda92722e740e8", mailbox: "renumbered", uid: 1 };
    blog.write("content/.imap/record.jsonl", `{"version":1}\n${JSON.stringify(imported)}\n`);
    await blog.deliver([sent]);
    expect([await blog.build(), blog.imported()]).toEqual([[], []]);
  });
});
