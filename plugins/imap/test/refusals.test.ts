import { chmodSync, utimesSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { hasDovecot, useDovecot } from "./support/blog.ts";
import { post } from "./support/mails.ts";

function makeUnreadable(file) {
  chmodSync(file, 0);
  onTestFinished(() => chmodSync(file, 0o755));
}

describe.runIf(hasDovecot)("a folder that the server refuses", () => {
  const newBlog = useDovecot();

  it("fails the command, after the other folders are imported", async () => {
    const blog = newBlog({ FOLDERS: ["Gone", "INBOX"] });
    await blog.deliver([post("a")]);
    const { code, output } = await blog.run(["imap", "import"]);
    expect([code, blog.imported()]).toEqual([1, ["articles/misc/a.md"]]);
    expect(output).toMatch(/has no folder "Gone".*doesn't exist/);
    expect((await blog.run(["imap", "import"])).output).not.toContain("No new posts");
  });

  it("is not called missing when it cannot be opened, and only warns in a build", async () => {
    const blog = newBlog({ FOLDERS: ["Blog"] });
    await blog.deliver([post("a")], "Blog");
    makeUnreadable(blog.dovecot.file(`mail/${blog.user}/Maildir/.Blog/cur`));
    const reason = /could not open the folder "Blog": (Internal error|Permission denied)/;
    expect(await blog.run(["imap", "import"])).toMatchObject({ code: 1, output: expect.stringMatching(reason) });
    expect(await blog.build()).toEqual([expect.stringMatching(reason)]);
  });
});

describe.runIf(hasDovecot)("an outage", () => {
  const newBlog = useDovecot();

  it("is not blamed on the password", async () => {
    const blog = newBlog();
    makeUnreadable(blog.dovecot.file("passwords"));
    utimesSync(blog.dovecot.file("passwords"), 0, 0);
    // Dovecot looks at that file once a second.
    await sleep(1100);
    const { code, output } = await blog.run(["imap", "import"]);
    expect([code, output]).toEqual([1, expect.stringMatching(/Temporary authentication failure.*Try again later/s)]);
    expect(output).not.toContain("password");
  });
});
