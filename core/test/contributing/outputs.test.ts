import { buildSite, openTestSite } from "@site/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { makeSite, post } from "../../../test/support/site.ts";
import { faultOf, tapping } from "./support.ts";

const files = Object.fromEntries(
  ["A", "B", "C"].map((title, at) => [`content/${title}.md`, post(title, { Date: `2020-01-0${at + 1}` })]),
);
const planning = (tap) => tapping("outputs_planned", tap);
const blamed = expect.stringMatching(/^plugins\[0\]/);

test("addList paginates by the site's rules", async () => {
  const template =
    "{{ name }} {{ articles_page.object_list|join(attribute='title') }} {{ articles_next_page.url if articles_next_page }}";
  const { outputs } = await buildSite({
    files: { ...files, "overrides/templates/best.html": template },
    settings: {
      DEFAULT_PAGINATION: 2,
      PAGINATION_PATTERNS: [
        [1, "{url}", "{save_as}"],
        [2, "{base_name}/{number}/", "{base_name}/{number}/index.html"],
      ],
    },
    plugins: [
      planning((list, { articles }) =>
        list.addList({ path: "best/index.html", template: "best", articles, variables: { name: "Best" } }),
      ),
    ],
  });
  expect([outputs["best/index.html"], outputs["best/2/index.html"]]).toEqual(["Best CB best/2/", "Best A "]);
});

test("addFeed writes a feed like the built-in one, through feed_generated", async () => {
  const plugins = [
    planning((list, { articles }) => list.addFeed({ path: "own.xml", format: "atom", title: "Notes", articles })),
    tapping("feed_generated", (feed) => void feed.items.pop()),
  ];
  const { outputs } = await buildSite({
    files,
    plugins,
    settings: { SITENAME: "Notes", SITEURL: "https://example.org" },
  });
  expect(outputs["own.xml"]).toBe(outputs["feeds/all.atom.xml"].replace("feeds/all.atom.xml", "own.xml"));
  expect(outputs["own.xml"].match(/<entry>/g)).toHaveLength(2);
});

test("an unlisted output is left out of the sitemap", async () => {
  const plugin = planning((list) => {
    for (const unlisted of [true, false]) list.add({ path: `${unlisted}.html`, template: "tags", unlisted });
  });
  const { outputs } = await buildSite({ plugins: ["sitemap", plugin], settings: { SITEURL: "https://example.org" } });
  expect(outputs["sitemap.xml"].match(/(?:true|false)\.html/g)).toEqual(["false.html"]);
});

describe("addFolder", () => {
  const marking = tapping("page_rendered", (html) => `${html}!`);
  const indexing = planning((list) =>
    list.addFolder("index", async () => {
      const pages = [...list].filter(({ kind }) => kind === "article");
      const ends = await Promise.all(
        pages.map(async (page) => [`${page.content.slug}.txt`, (await page.render()).slice(-1)]),
      );
      return new Map([
        ...ends,
        ["bytes/a.bin", new Uint8Array([0, 255])],
        ["lazy.txt", () => "lazy"],
        ["copy.md", { file: "content/A.md" }],
      ]);
    }),
  );

  test.each(["build", "serve"])("reads finished pages, in %s mode", async (mode) => {
    const { outputs, bytes } = await buildSite({ files, plugins: [marking, indexing], mode });
    expect(["a.txt", "lazy.txt", "copy.md"].map((name) => outputs[`index/${name}`])).toEqual([
      "!",
      "lazy",
      files["content/A.md"],
    ]);
    expect([...bytes["index/bytes/a.bin"]]).toEqual([0, 255]);
  });

  test("reads unchanged pages too, and its old files go", async () => {
    const site = openTestSite({ files, plugins: [marking, indexing] });
    onTestFinished(site.remove);
    await site.build();
    site.write({ "content/B.md": null });
    const { outputs } = await site.build();
    expect([outputs["index/a.txt"], outputs["index/b.txt"]]).toEqual(["!", undefined]);
  });

  test.each([
    [() => null.length, /null/],
    [() => ({}), /no Map/],
    [() => new Map([["../a.html", ""]]), /outside/],
    [() => new Map([["a", 1]]), /neither text/],
  ])("blames the package: %s", async (list, message) => {
    expect(await faultOf({ plugins: [planning((outputs) => outputs.addFolder("x", list))] })).toMatchObject({
      origin: blamed,
      message: expect.stringMatching(message),
    });
  });

  test("a clash with a page is a fault", async () => {
    const plugin = planning((outputs) => outputs.addFolder("", () => new Map([["a.html", ""]])));
    expect((await faultOf({ files, plugins: [plugin] })).message).toMatch(/a.html would be written twice/);
  });

  test("the dev server runs it at the first request below its path", async () => {
    const site = makeSite({
      ...files,
      "site.config.json": { PLUGINS: ["./late.mjs"] },
      "late.mjs": `export function initialize(_, host) {
        const seen = [];
        host.hooks.page_rendered.tap("late", (_, { content }) => void (content && seen.push(content.slug)));
        host.hooks.outputs_planned.tap("late", (outputs) => {
          outputs.addFolder("asked", () => new Map(seen.map((slug) => [slug, slug])), { readsPages: false });
          outputs.addFolder("all", () => new Map([["index.html", [...new Set(seen)].sort().join()]]));
          outputs.addFolder("broken", () => null.length);
        });
      }`,
    });
    const server = await site.serve();
    expect((await server.get("/asked/b")).status).toBe(404);
    await server.get("/b.html");
    expect(await server.text("/asked/b")).toBe("b");
    expect(await server.text("/all/")).toContain("a,b,c");
    expect(await server.text("/broken/a")).toContain("late (folder broken/");
  });
});

test.each([
  [
    "while rendering",
    (list) => list.add({ path: "a.txt", render: () => list.add({ path: "b.txt", render: () => "" }) }),
  ],
  ["in a folder", (list) => list.addFolder("a", () => list.addList({ path: "b.html" }))],
])("an output that is added %s is an error", async (_, tap) => {
  expect(await faultOf({ plugins: [planning(tap)] })).toMatchObject({
    origin: blamed,
    message: expect.stringMatching(/too late/),
  });
});

describe("addSite", () => {
  test("is written also if the plugin does not wait for it", async () => {
    const hasty = tapping(
      "outputs_planned",
      (outputs, _, host) => void (host.subsite ?? outputs.addSite({ path: "de" })),
    );
    expect((await buildSite({ plugins: [hasty] })).outputs).toHaveProperty(["de/index.html"]);
  });

  const german = planning(async (outputs, _, host) => {
    outputs.addFolder("late", async () => new Map([["home.txt", await outputs.get("index.html").render()]]));
    if (host.subsite === undefined) await outputs.addSite({ path: "de", settings: { SITENAME: "Notizen" } });
  });

  test.each(["build", "serve"])("builds the site again into a folder, in %s mode", async (mode) => {
    const { outputs } = await buildSite({
      files: { ...files, "overrides/templates/index.html": "{{ SITENAME }} {{ SITEURL }}/{{ articles[0].url }}" },
      settings: { SITENAME: "Notes", SITEURL: "https://example.org" },
      plugins: [german, tapping("page_rendered", (html) => `${html}!`)],
      mode,
    });
    expect(outputs["index.html"]).toBe("Notes https://example.org/c.html!");
    expect([outputs["de/index.html"], outputs["de/late/home.txt"]]).toEqual(
      Array(2).fill("Notizen https://example.org/de/c.html!"),
    );
    expect(outputs["de/feeds/all.atom.xml"]).toContain("https://example.org/de/c.html");
  });

  test("never without end", async () => {
    expect((await faultOf({ plugins: [planning((outputs) => outputs.addSite({ path: "de" }))] })).message).toMatch(
      /cannot add another/,
    );
  });
});
