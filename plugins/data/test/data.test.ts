import { buildSite } from "@site/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { makeSite, post } from "../../../test/support/site.ts";
import { parseCsv } from "../dist/csv.js";

const plugins = ["data"];

async function dataOf(data, settings = {}) {
  const files = Object.fromEntries(Object.entries(data).map(([name, body]) => [`data/${name}`, body]));
  files["overrides/templates/index.html"] = "{{ data|tojson }}";
  files["content/a.md"] = post("A");
  const { outputs } = await buildSite({ files, plugins, settings });
  expect(Object.keys(outputs).filter((path) => path.includes("data"))).toEqual([]);
  return JSON.parse(outputs["index.html"]);
}

test("every format is read, also from folders and with a byte order mark", async () => {
  const files = {
    "a.json": "\ufeff[1]",
    "b.YML": Buffer.from("\ufeffé: no", "utf16le"),
    "c/d/e.toml": "x = 1\r\n",
    "my-list.csv": Buffer.from("name\ncaf\xe9\n", "latin1"),
    "notes.txt": "{",
    ".hidden.json": "{",
  };
  expect(await dataOf(files, { FALLBACK_ENCODING: "windows-1252" })).toEqual({
    a: [1],
    b: { é: "no" },
    c: { d: { e: { x: 1 } } },
    "my-list": [{ name: "café" }],
  });
  expect(await dataOf({})).toEqual({});
});

test.each([
  'name,price\nA,"1,5"\n007,',
  "name;price\nA;1,5\n007\n",
  "name\tprice\nA\t1,5\n007\t\n",
  "name | price\nA | 1,5\n\n007 | \n|\n",
  "name^price\nA^1,5\n007^",
  "sep=#\nname#price\nA#1,5\n007#",
  "Our prices, today\n\nname;price;\nA;1,5;\n007;;\n",
  "Our prices;\nname;price\nA;1,5\n007;\n",
  '# Our prices, today\nname, price\nA, "1,5"\n007,\n',
])("the CSV %j", (text) => {
  expect(parseCsv(text, "a.csv")).toEqual([
    { name: "A", price: "1,5" },
    { name: "007", price: "" },
  ]);
});

test("any table comes back from its CSV", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab,;|\t\n"é') }).map((text) => `<${text}>`);
  const rows = fc.array(fc.record({ x: cell, y: cell }, { noNullPrototype: true }));
  const property = fc.property(rows, fc.constantFrom(...",;|\t"), (records, separator) => {
    const quote = (text) => `"${text.replaceAll('"', '""')}"`;
    const lines = [["x", "y"], ...records.map(({ x, y }) => [x, y].map(quote))].map((row) => row.join(separator));
    expect(parseCsv(lines.join("\n"), "a.csv")).toEqual(records);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ["a.json", '{\n"a": 1,\n}', 3, /not valid JSON/],
  ["a.yaml", "a: 1\na: 2", 2, /not valid YAML/],
  ["a.toml", "a = 1\nb =", 2, /not valid TOML/],
  ["a.csv", "a,b\n1,2\n1,2,3", 3, /3 values/],
  ["a.csv", 'a;b\n1;2\n1;"2\n3;4\n', 3, /never closed/],
  ["a.csv", "a,a\n1,2", 1, /two columns/],
  ["a.csv", "Title\na;b\n1;2", 1, /one column/],
  ["a.csv", Buffer.from("a\ncaf\xe9", "latin1"), 2, /encoding/],
])("a fault in %s has its line: %j", async (name, text, line, message) => {
  const { faults } = await dataOf({ [name]: text }).catch((error) => error);
  expect(faults).toMatchObject([{ file: `data/${name}`, line, message: expect.stringMatching(message) }]);
});

test("two files may not share a name", async () => {
  await expect(dataOf({ "a.json": "1", "a.yaml": "2" })).rejects.toThrow(/a\.json has the name a already/);
});

test("a Pelican site builds whatever its data folder holds", async () => {
  const site = makeSite({
    "pelicanconf.py": "PATH = 'content'\nPLUGINS = ['data']\n",
    "content/a.md": post("A"),
    "data/dump.json": "{",
  });
  expect((await site.build()).said).toMatch(/data\/dump\.json:1[\s\S]*left out of data/);
  expect(site.has("output/data")).toBe(false);
});

test("records become articles and pages", async () => {
  const { outputs } = await buildSite({
    plugins,
    files: {
      "content/a.md": post("A"),
      "data/books.csv": "Name;Date;Tags;Review;Status\nTides;2020-01-02;sea, shore;*Good*;\nLater;2020-01-03;;;draft",
      "data/shop.toml": '[items.mug]\ntitle = "A mug"\ndate = 2021-02-03\nprice = 5',
      "overrides/templates/item.html": "{{ page.title }} {{ page.price }} {{ page.date.year }}",
    },
    settings: {
      DATA_SOURCES: {
        books: { kind: "article", fields: { title: "Name", content: "Review" } },
        "shop.items": { defaults: { template: "item" } },
      },
    },
  });
  expect(outputs["tides.html"]).toContain("<em>Good</em>");
  expect(outputs["tag/shore.html"]).toContain("Tides");
  expect(outputs["index.html"]).not.toContain("Later");
  expect(outputs["pages/mug.html"]).toBe("A mug 5 2021");
});

test.each([
  [{ none: {} }, /names none, which is no list/],
  [{ books: { kind: "article" } }, /record 1 has no date/],
  [{ books: { knid: "article" } }, /knid/],
])("DATA_SOURCES = %j is an error", async (DATA_SOURCES, message) => {
  await expect(dataOf({ "books.csv": "title\nA" }, { DATA_SOURCES })).rejects.toThrow(message);
});

test("shortcodes and records follow a changed file, in a build and in the preview", async () => {
  const site = makeSite({
    "site.config.toml": 'PLUGINS = ["data", "./price.mjs"]\nDATA_SOURCES.shop = {}',
    "price.mjs": `export const initialize = (_, host) => host.hooks.shortcodes_init.tap("price", (shortcodes) =>
      shortcodes.add("price", (_, context) => context.render({ text: "costs {{ data.shop[0].price }}" })));`,
    "content/a.md": post("A", {}, "{% price %}"),
  });
  const change = (price) => site.write({ "data/shop.csv": `title,price,content\nMug,${price},${price}: {% price %}` });
  for (const price of [1, 2]) {
    await change(price).build();
    expect(site.read("output/a.html")).toContain(`costs ${price}`);
    expect(site.read("output/pages/mug.html")).toContain(`${price}: costs ${price}`);
  }
  const server = await site.serve();
  const get = (path) => server.text(`/${path}`);
  expect(await get("a.html")).toContain("costs 2");
  change(3);
  await expect.poll(() => get("a.html"), { timeout: 20_000 }).toContain("costs 3");
  expect(await get("pages/mug.html")).toContain("3: costs 3");
});
