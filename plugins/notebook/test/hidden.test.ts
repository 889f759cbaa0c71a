import { plainText } from "@site/core";
import { buildSite } from "@site/core/testing";
import { describe, expect, test } from "vitest";

const HEAD = { title: "A", date: "2020-01-02" };
const stream = (name, text) => ({ output_type: "stream", name, text });
const text = (source, metadata = {}) => ({ cell_type: "markdown", source, metadata });
const code = (source, metadata = {}, outputs = [stream("stdout", "out")]) => ({
  cell_type: "code",
  source,
  metadata,
  outputs,
});
const showing = (...bundles) => bundles.map((data) => code("", {}, [{ output_type: "display_data", data }]));

test("a notebook with Python's NaN in its JSON is read", async () => {
  const cells = [text("NaN"), code("", { range: "RANGE" })];
  const json = JSON.stringify({ cells, metadata: HEAD }).replace('"RANGE"', "[NaN, -Infinity]");
  const { site } = await buildSite({ files: { "content/a.ipynb": json }, plugins: ["notebook"] });
  expect(site.articles[0].content).toContain("<p>NaN</p>");
});

async function read(cells, metadata = HEAD) {
  const files = { "content/a.ipynb": JSON.stringify({ cells, metadata, nbformat: 4 }) };
  const { site, warnings } = await buildSite({ files, plugins: ["notebook"] });
  const html = site.articles[0].content;
  const seen = plainText(html.replace(/<details>.*?<\/summary>(.*?)<\/details>/gs, "[$1]")).replace(
    /\[ | \]/g,
    (sign) => sign.trim(),
  );
  return { html, warnings, seen };
}

describe("what an author hid", () => {
  test.each([
    [code("in", { tags: ["hide-cell"] }), ""],
    [code("in", { tags: ["Hide_Output"] }), "in"],
    [code("in", { tags: ["hide-input"] }), "[in] out"],
    [code("in", { tags: ["remove-stderr"] }, [stream("stderr", "noise"), stream("stdout", "out")]), "in out"],
    [code("in", { hide_input: true }), "out"],
    [code("in", { hide_input: false, collapsed: false }), "in out"],
    [code("in", { "_kg_hide-output": true }), "in"],
    [code("in", { nbsphinx: "hidden" }), ""],
    [code("in", { jupyter: { outputs_hidden: true } }), "in [out]"],
    [code("#hide\nin"), ""],
    [code("# @hidden_cell\nin"), ""],
    [code("#| hide: true\nin"), ""],
    [code("in\n# hide "), ""],
    [code("#| hide\nin"), ""],
    [code("#hide_input\nin"), "out"],
    [code("#collapse-hide\nin"), "[in] out"],
    [code("#collapse-hide\n#hide_input\nin"), "out"],
    [code("#| label: a\n#| echo: FALSE # why\nin"), "out"],
    [code("//| output: false\nin"), "in"],
    [code('#| tags: [a, "remove-cell"]\nin'), ""],
    [code("key = 1 #| hide_line\nin"), "in out"],
    [code("# hide the axes\nin"), "# hide the axes in out"],
    [text("#hide\nA note to self"), ""],
    [text("A note to self", { tags: ["hide-cell"] }), ""],
    [text("# Hide"), "Hide"],
    [text("```\n#hide\n```"), "#hide"],
  ])("%j shows %j", async (cell, seen) => {
    expect(await read([cell])).toMatchObject({ seen, warnings: [] });
  });

  test("a header hides the code of every cell that does not say otherwise", async () => {
    const header = text("---\ntitle: A\ndate: 2020-01-02\nexecute:\n  echo: false\n---");
    expect((await read([header, text("Text"), code("a"), code("#| echo: true\nb")], {})).seen).toBe("Text out b out");
  });
});

describe("outputs that need more than HTML", () => {
  const libraries = (html) => [...html.matchAll(/<script src=".*?\/npm\/([^@]+)/g)].map(([, name]) => name);

  test("a chart that is only data is drawn, with its library loaded once", async () => {
    const chart = { "application/vnd.plotly.v1+json": { data: [{ name: "</script>" }] } };
    const { html, warnings } = await read(
      showing(chart, chart, { "application/vnd.vegalite.v5+json": { mark: "bar" } }),
    );
    expect([libraries(html), warnings]).toEqual([["plotly.js-dist-min", "vega", "vega-lite", "vega-embed"], []]);
    const drawn = [];
    const script = /<script>(.*?)<\/script>/s.exec(html)[1];
    new Function("Plotly", "document", script)(
      { newPlot: (_, { data }) => drawn.push(...data) },
      { currentScript: {} },
    );
    expect(drawn).toEqual([{ name: "</script>" }]);
  });

  test.each([
    ['require(["plotly"], function (Plotly) {})', ["plotly.js-dist-min"]],
    ['require(["d3"], function (d3) {})', ["requirejs"]],
    ['require(["d3"], draw); require(["plotly"], draw)', ["plotly.js-dist-min", "requirejs"]],
    ['if (typeof define === "function") require(["d3"], draw); else draw()', []],
  ])("the script %s gets %j", async (script, names) => {
    expect(libraries((await read(showing({ "text/html": `<script>${script}</script>` }))).html)).toEqual(names);
  });

  test("sound and PDF are kept, and one warning names what is not", async () => {
    const widget = (plain) => ({ "application/vnd.jupyter.widget-view+json": { model_id: "1" }, "text/plain": plain });
    const kept = await read(showing({ "audio/wav": "AAAA" }, { "application/pdf": "BBBB" }, widget("  0%|   | 0/9")));
    expect(kept.html).toMatch(/<audio controls src="data:audio\/wav;base64,AAAA">.*application\/pdf;base64,BBBB/s);
    expect(kept.warnings).toEqual([]);
    const lost = await read(showing(widget("IntSlider()"), widget("Map()"), { "application/geo+json": {} }));
    expect(lost.warnings).toMatchObject([
      { message: expect.stringMatching(/widget-view\+json, application\/geo\+json$/) },
    ]);
  });
});
