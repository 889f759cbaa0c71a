import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { makeSite, post } from "../../test/support/site.ts";

const tapping = (code) => `export const initialize = (_, host) => host.hooks.${code};`;
const FILES = {
  "content/a.md": post("A"),
  "content/b.md": post("B", {}, "See [A]({filename}a.md)."),
  "content/files/boat.txt": "boat",
  "overrides/templates/index.html":
    "{% for article in articles %}{% remember %}{{ article.title }}: {{ article.summary }}{% endremember %}{% endfor %}",
};
const ADDRESSES = [
  "/",
  "/a.html",
  "/b.html",
  "/drafts/a.html",
  "/files/boat.txt",
  "/tag/sea.html",
  "/feeds/all.atom.xml",
];

async function served(files) {
  const site = makeSite({ ...FILES, ...files });
  const { origin, get, text, said } = await site.serve();
  let edits = 0;
  return {
    async edit(fields, body) {
      const mark = `Edit${++edits}.`;
      site.write({ "content/a.md": post("A", fields, `${body}\n\n${mark}`) });
      const shown = async () => (await text("/a.html")) + (await text("/drafts/a.html"));
      await vi.waitFor(async () => expect(await shown()).toContain(mark), { timeout: 20_000, interval: 10 });
    },
    async pages() {
      const responses = await Promise.all(ADDRESSES.map((address) => get(address)));
      const texts = await Promise.all(responses.map(async (each) => `${each.status} ${await each.text()}`));
      return texts.map((each) => each.replaceAll(origin, "").replace(/data-versions=".*?"/, ""));
    },
    text,
    said,
    write: (more) => site.write(more),
  };
}

test("after any edit, the preview shows what it would if it made the whole site again", async () => {
  // A plugin that sees the site has every edit planned afresh.
  const plugin = {
    "site.config.json": { PLUGINS: ["./see.mjs"] },
    "see.mjs": tapping('all_generators_finalized.tap("see", () => {})'),
  };
  const both = await Promise.all([served({ "site.config.json": {} }), served(plugin)]);
  const bodies = [
    "Words.",
    "Words.\n\n<!--more-->\n\nMore.",
    "[B]({filename}b.md)",
    "[A boat]({static}files/boat.txt)",
    "Status: draft",
  ];
  const edit = fc.tuple(fc.constantFrom({}, {}, {}, {}, { Tags: "sea" }), fc.constantFrom(...bodies));
  // Each twice, so that the second changes only the words.
  for (const [fields, body] of fc.sample(edit, { seed: 1, numRuns: 20 }).flatMap((each) => [each, each])) {
    await Promise.all(both.map((site) => site.edit(fields, body)));
    expect(await both[0].pages()).toEqual(await both[1].pages());
  }
});

test.each([
  ["a tap", {}, 'content_object_init.tap("n", (post) => { post.metadata.size = post.content.length; })', "a.size"],
  ["a filter", { JINJA_FILTERS: "{ size: (post) => (post.size ??= post.content.length) }" }, "", "a | size"],
])("what %s keeps of a post's text follows an edit of its words", async (_, settings, tap, expression) => {
  const written = Object.entries(settings).map(([key, code]) => `${key}: ${code}`);
  const site = await served({
    "site.config.mjs": `export default { PLUGINS: [${tap && '"./size.mjs"'}], ${written} };`,
    "size.mjs": tapping(tap),
    "overrides/templates/index.html": `{% for a in articles if a.title == "A" %}[{{ ${expression} }}]{% endfor %}`,
  });
  await site.edit({}, "One");
  expect(await site.text("/")).toContain("[24]");
  await site.edit({}, "Three");
  expect(await site.text("/")).toContain("[26]");
});

test("what a template did to a list is undone by an edit", async () => {
  const site = await served({ "overrides/templates/index.html": "[{{ articles.pop().title }}]" });
  for (const words of ["One", "Two"]) {
    await site.edit({}, words);
    expect(await site.text("/")).toContain("[B]");
  }
});

test("the order of a field's keys follows an edit", async () => {
  const steps = (keys) => ({ "content/c.md": `---\ntitle: C\ndate: 2020-01-01\nsteps: { ${keys} }\n---\nWords.` });
  const template = { "overrides/templates/article.html": "{{ article.steps | join }}" };
  const site = await served({ ...steps("boil: 1, stir: 2"), ...template });
  expect(await site.text("/c.html")).toContain("boilstir");
  site.write(steps("stir: 2, boil: 1"));
  await vi.waitFor(async () => expect(await site.text("/c.html")).toContain("stirboil"), { timeout: 20_000 });
});

test("a warning follows its line", async () => {
  const site = await served({});
  await site.edit({}, "[Lost]({filename}lost.md)");
  await site.edit({}, "One\n\nTwo\n\n[Lost]({filename}lost.md)");
  await vi.waitFor(() => expect(site.said()).toMatch(/a\.md:4\b.*a\.md:8\b/s));
});

test("a post whose date has come is published by the next edit", async () => {
  const due = Date.now() + 4000;
  const site = await served({
    "site.config.json": { WITH_FUTURE_DATES: false },
    "content/c.md": post("C", { Date: new Date(due).toISOString() }, "In time."),
  });
  await setTimeout(due - Date.now());
  await site.edit({}, "Words.");
  expect(await site.text("/c.html")).toContain("In time.");
});
