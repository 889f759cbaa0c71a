type Data = Record<string, unknown>;

const PLOTLY_TYPE = "application/vnd.plotly.v1+json";
const VEGA_TYPE = /^application\/vnd\.vega(?:lite)?\.v\d+[+.]json$/;
const PLOTLY_BY_REQUIRE = /\brequire\(\s*\[\s*["']plotly["']\s*\]\s*,/g;
const CDN = "https://cdn.jsdelivr.net/npm";

/** Jupyter has these libraries loaded, and a page has not. Each is known by how a script calls it. */
const LIBRARIES: { files: string[]; isNeededBy(html: string): boolean }[] = [
  {
    // The last of version 2 draws the charts of both Plotly 5 and 6.
    files: ["plotly.js-dist-min@2.35.3/plotly.min.js"],
    isNeededBy: (html) => html.includes("/* needs Plotly */"),
  },
  {
    files: ["vega@5/build/vega.min.js", "vega-lite@5/build/vega-lite.min.js", "vega-embed@6/build/vega-embed.min.js"],
    isNeededBy: (html) => html.includes("/* needs Vega */"),
  },
  {
    files: ["requirejs@2.3.7/require.js"],
    // Last, and only where a script cannot do without it: a library that loads after it defines no global name.
    isNeededBy: (html) =>
      /<script[\s>]/i.test(html) &&
      /\brequire(?:js)?(?:\.config\(|\(\s*\[\s*["'])/.test(html) &&
      !/typeof (?:window\.)?(?:require|define)/.test(html),
  },
];

function drawing(library: string, call: string, chart: unknown): string {
  // With no `<`, no text of the chart can close the script.
  const json = JSON.stringify(chart).replaceAll("<", "\\u003c");
  return `<div></div><script>/* needs ${library} */ ${call}(document.currentScript.previousSibling, ${json})</script>`;
}

/** HTML for a chart that was saved as data. */
export function chartIn(data: Data): string | undefined {
  if (data[PLOTLY_TYPE]) {
    const chart = Object(data[PLOTLY_TYPE]);
    return drawing("Plotly", "Plotly.newPlot", { ...chart, config: { responsive: true, ...chart.config } });
  }
  const vega = Object.keys(data).find((type) => VEGA_TYPE.test(type));
  return vega && drawing("Vega", "vegaEmbed", data[vega]);
}

/** Plotly 5 asks require.js for a library that an earlier cell, which may be hidden, has to define. */
export function withPlotlyLoaded(html: string): string {
  return html.replace(PLOTLY_BY_REQUIRE, "/* needs Plotly */ (function (draw) { draw(Plotly); })(");
}

/** The scripts that these outputs need above them. */
export function librariesFor(outputs: string[]): string {
  const needed = LIBRARIES.filter((library) => outputs.some(library.isNeededBy));
  return needed.flatMap(({ files }) => files.map((file) => `<script src="${CDN}/${file}"></script>\n`)).join("");
}
