import { buildSite } from "@site/core/testing";
import { parseFragment } from "parse5";
import { describe, expect, test } from "vitest";

const post = (title, date, header) => `Title: ${title}\nDate: ${date}\n${header}\n\nText`;
const POSTS = {
  "content/a.md": post("A", "2019-11-05", "Category: Books\nTags: novel, Twain\nRating: 5"),
  "content/b.md": post("B", "2019-11-20", "Category: Code\nTags: novel\nRating: 3"),
  "content/c.md": post("C", "2021-01-01", "Category: Code\nTags: essay, novel\nRating: 5"),
  "content/draft.md": post("D", "2010-01-01", "Status: draft"),
  "content/hidden.md": post("H", "2010-01-01", "Status: hidden"),
};
const RENDERERS = ["discreteBarChart", "pieChart", "multiBarChart", "stackedAreaChart", "lineChart"];

const conf = (chart_id, function_name, args, class_name = "multiBarChart") => ({
  chart_id,
  producer: { function_name, args },
  renderer: { class_name },
});

async function build({ files = POSTS, settings = {}, ...options } = {}) {
  const result = await buildSite({
    plugins: ["stats"],
    files,
    settings: { SITEURL: "https://example.org", ...settings },
    ...options,
  });
  return { ...result, charts: result.site.context.panorama_charts };
}

const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join("");

function findAll(root, name) {
  const node = root.childNodes ? root : parseFragment(String(root));
  return node.childNodes.flatMap((child) => {
    if (!child.attrs) return [];
    const attributes = Object.fromEntries(child.attrs.map(({ name, value }) => [name, value]));
    const found = child.nodeName === name ? [{ ...attributes, text: textOf(child), childNodes: child.childNodes }] : [];
    return [...found, ...findAll(child, name)];
  });
}

const numbers = (chart) => findAll(chart.htmlcontent, "tr").map((row) => row.childNodes.map(textOf).join("|"));

test("the default charts count published articles, and keep empty periods", async () => {
  const { charts, warnings } = await build();
  expect(Object.entries(charts).map(([id, chart]) => [id, chart.name])).toEqual([
    ["nb_article_by_year", "Articles by year"],
    ["nb_article_by_category", "Articles by category"],
    ["nb_article_by_category_year", "Articles by category and year"],
    ["nb_article_by_month", "Articles by month"],
  ]);
  expect(numbers(charts.nb_article_by_year)).toEqual(["Year|Articles", "2019|2", "2020|0", "2021|1"]);
  expect(numbers(charts.nb_article_by_category)).toEqual(["Category|Articles", "Code|2", "Books|1"]);
  expect(numbers(charts.nb_article_by_category_year)).toEqual(["Year|Code|Books", "2019|1|1", "2020|0|0", "2021|1|0"]);
  const months = numbers(charts.nb_article_by_month);
  expect([months.length, ...months.slice(1, 4), months.at(-1)]).toEqual([
    16,
    "2019-11|2",
    "2019-12|0",
    "2020-01|0",
    "2021-01|1",
  ]);
  expect(warnings).toEqual([]);
});

test("spellings of one category are counted together", async () => {
  const { charts } = await build({ files: { ...POSTS, "content/e.md": post("E", "2019-12-01", "Category: code") } });
  expect(numbers(charts.nb_article_by_category)).toEqual(["Category|Articles", "Code|3", "Books|1"]);
});

test("marks are in proportion to the numbers", async () => {
  const { charts } = await build();
  const [tall, short] = findAll(charts.nb_article_by_year.htmlcontent, "rect");
  expect([tall.text, short.text, tall.height / short.height]).toEqual(["2019: 2", "2021: 1", 2]);
  const slices = findAll(charts.nb_article_by_category.htmlcontent, "circle");
  expect(slices.map((slice) => Math.round(Number.parseFloat(slice["stroke-dasharray"])))).toEqual([66, 33]);
});

describe("the stats page", () => {
  test.each(["simple", "seafoam"])("shows each chart in %s, named and with no script", async (theme) => {
    const page = (await build({ theme })).outputs["stats.html"];
    const drawings = findAll(page, "figure").map((figure) => findAll(figure, "svg")[0]);
    expect(drawings.map((svg) => svg.role)).toEqual(["img", "img", "img", "img"]);
    expect(drawings[0]["aria-label"]).toBe("Articles by year, from 2019 to 2021. Most: 2019, with 2.");
    expect(findAll(page, "div").map((div) => div.id)).toContain("nb_article_by_month");
    expect(findAll(page, "script")).toEqual([]);
  });

  test("can be moved or turned off", async () => {
    const pages = async (STATS_SAVE_AS) =>
      Object.keys((await build({ settings: { STATS_SAVE_AS } })).outputs).filter((path) => path.includes("stats"));
    expect(await pages("stats/index.html")).toEqual(["stats/index.html"]);
    expect(await pages(false)).toEqual([]);
  });

  test("gives way to the site's own", async () => {
    const files = { ...POSTS, "content/pages/s.md": "Title: Mine\nSave_as: stats.html\n\nMy own" };
    expect((await build({ files })).outputs["stats.html"]).toContain("My own");
    const direct = await build({ settings: { DIRECT_TEMPLATES: ["index", "stats"] } });
    expect(findAll(direct.outputs["stats.html"], "figure")).toHaveLength(4);
  });
});

test("panorama.yml sets charts, columns and sizes", async () => {
  const yaml = `
metadata_columns: [title, date, rating]
tag_columns: [genre]
chart_conf:
  DEFAULT: { width: 500, height: 200 }
  pieChart: { height: 150 }
confs:
  - chart_id: genres
    name: What I read
    producer: { function_name: count_article_by_column, args: { column: genre } }
    renderer: { class_name: pieChart }
  - chart_id: second
    producer: { function_name: count_article_by_column, args: [tag_1] }
    renderer: { class_name: discreteBarChart }
  - chart_id: top
    producer: { function_name: top_article, args: { column: tags, top: 2 } }
    renderer: { class_name: discreteBarChart }
  - chart_id: ratings
    producer: { function_name: count_article_by_column_by_year, args: { column: Rating } }
    renderer: { class_name: stackedAreaChart }
`;
  const { charts, warnings } = await build({
    files: { ...POSTS, "panorama.yml": `\ufeff${yaml.replaceAll("\n", "\r\n")}` },
  });
  expect(warnings).toEqual([]);
  expect(Object.values(charts).map(numbers)).toEqual([
    ["Genre|Articles", "novel|2", "essay|1"],
    ["Tag 1|Articles", "Twain|1", "novel|1"],
    ["Tag|Articles", "novel|3", "Twain|1"],
    ["Year|5|3", "2019|1|1", "2020|0|0", "2021|1|0"],
  ]);
  expect(charts.genres.name).toBe("What I read");
  expect(findAll(charts.ratings.htmlcontent, "svg")[0]).toMatchObject({ width: "500", height: "200" });
  expect(findAll(charts.genres.htmlcontent, "svg")[0].height).toBe("150");
});

test("the setting wins over the file, with keys in any letter case", async () => {
  const PANORAMA = {
    CONFS: [
      { Chart_ID: "mine", PRODUCER: { FUNCTION_NAME: "count_article_by_year" }, renderer: { Class_Name: "lineChart" } },
    ],
  };
  const { charts } = await build({ files: { ...POSTS, "panorama.yml": "confs: []" }, settings: { PANORAMA } });
  expect(Object.keys(charts)).toEqual(["mine"]);
});

test("a chart that cannot be made is a warning with its line, and the rest are made", async () => {
  const bad = [
    [conf("a", "count_words"), /"a".*"count_words" is not one of count_article_by_year/],
    [conf("b", "count_article_by_year", {}, "constructor"), /"b".*not one of discreteBarChart/],
    [conf("c", "count_article_by_column"), /"c".*needs a column/],
    [conf("d", "count_article_by_column", { column: "mood" }), /"d".*no article has a value for "mood"/],
    [conf("e", "count_article_by_column", { column: "rating" }), /"e".*no column "rating"/],
    [conf("f", "top_article", { column: "tags", top: 0 }), /"f".*top.*above 0/],
    [conf("g", "count_article_by_column_by_year", { column: "tags" }, "pieChart"), /"g".*one series/],
    [conf("good", "count_article_by_month"), /"good".*same chart_id/],
    [{ chart_id: "h" }, /"h".*producer is missing/],
    ["text", /Chart 11 .*table/],
  ];
  const confs = [conf("good", "count_article_by_year"), ...bad.map(([given]) => given)];
  const yaml = `metadata_columns: [mood]\nconfs:\n${confs.map((given) => `- ${JSON.stringify(given)}\n`).join("")}`;
  const { charts, warnings } = await build({ files: { ...POSTS, "panorama.yml": yaml } });
  expect(Object.keys(charts)).toEqual(["good"]);
  expect(warnings).toMatchObject(
    bad.map(([, message], index) => ({
      message: expect.stringMatching(message),
      file: expect.stringMatching(/panorama.yml$/),
      line: index + 4,
    })),
  );
});

test.each([
  ["confs:\n  - a: b\n c: d", /panorama.yml:3.*Not valid YAML/],
  ["confs: []\nchart_conf:\n  DEFAULT: { width: wide }", /panorama.yml:3.*width.*pixels/],
  ["confs: *nowhere", /panorama.yml.*Not valid YAML/],
])("a broken panorama.yml is an error: %j", async (yaml, message) => {
  await expect(build({ files: { ...POSTS, "panorama.yml": yaml } })).rejects.toThrow(message);
});

test("a chart option that has no effect says so", async () => {
  const yaml = "chart_conf:\n  DEFAULT: { width: 500, color_category: category20 }";
  const { warnings } = await build({ files: { ...POSTS, "panorama.yml": yaml } });
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/no effect here: color_category$/) }]);
});

test("a site without articles, or with a mistyped year, still builds", async () => {
  const empty = await build({ files: { "content/pages/a.md": "Title: A\n\nText" } });
  expect([empty.charts, empty.warnings.length, "stats.html" in empty.outputs]).toEqual([{}, 1, true]);
  const typo = await build({ files: { ...POSTS, "content/typo.md": post("T", "1019-01-01", "Category: Code") } });
  expect(Object.keys(typo.charts)).toEqual(["nb_article_by_category"]);
  expect(typo.warnings[0].fix).toContain("typo.md");
});

describe.each(RENDERERS)("%s", (renderer) => {
  const confs = [
    conf("names", "count_article_by_column", ["mood"], renderer),
    conf("time", "count_article_by_month", {}, renderer),
  ];
  if (!["discreteBarChart", "pieChart"].includes(renderer)) {
    confs.push(conf("split", "count_article_by_column_by_year", ["mood"], renderer));
  }

  test.each([1, 45])("draws %i articles with hostile labels as text", async (count) => {
    const mood = (index) => `</title></svg><script>"${index}" &\n</script>`;
    const files = Array.from({ length: count }, (_, index) => [
      `content/${index}.md`,
      `---\ntitle: P${index}\ndate: ${1970 + index}-03-01\nmood: ${JSON.stringify(mood(index))}\n---\nText`,
    ]);
    const { charts } = await build({ files: Object.fromEntries(files), settings: { PANORAMA: { confs } } });
    expect(Object.keys(charts)).toHaveLength(confs.length);
    for (const { htmlcontent } of Object.values(charts)) {
      expect(findAll(htmlcontent, "script")).toEqual([]);
      expect(String(htmlcontent)).not.toMatch(/NaN|undefined|Infinity|(?:width|height)="-/);
    }
    expect(numbers(charts.names)).toHaveLength(count + 1);
    expect(numbers(charts.names)[1]).toBe('</title></svg><script>"0" & </script>|1');
  });
});
