import { describe, expect, it } from "vitest";
import { hasDovecot, useDovecot } from "./support/blog.ts";
import { block, mail } from "./support/mails.ts";

describe.runIf(hasDovecot)("a mailed post", () => {
  const newBlog = useDovecot();

  it("may include files of the site, but not those that hold passwords", async () => {
    const blog = newBlog({}, { PLUGINS: ["imap", "rst"] });
    blog.write(".env", "OTHER=1");
    blog.write("notes.txt", "Notes");
    const including = (file, at) => {
      const text = `P${at}\n####\n\n:date: 2024-01-02\n\n.. include:: ../../../${file}\n   :literal:`;
      return mail(block({ type: "article", filename: `p${at}.rst` }, text));
    };
    await blog.deliver([".env", "site.config.json", "notes.txt"].map(including));
    expect((await blog.build()).join()).toContain(".env is hidden or holds settings");
    expect(blog.imported()).toEqual(["articles/misc/p2.rst"]);
  });
});
