import { execFileSync, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, plainText } from "@site/core";
import { buildSite } from "@site/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasProgram } from "../../../test/support/programs.ts";

const post = (title, body, header = "") => `---\ntitle: ${title}\ndate: 2020-01-02\n${header}---\n\n${body}\n`;
const site = (files, settings = {}) => buildSite({ files, settings, plugins: ["pandoc"] });
const faultsOf = (files, settings) =>
  site(files, settings).then(
    () => [],
    (error) => error.faults,
  );
const article = async (files, settings) => (await site(files, settings)).site.articles[0];
const book = (key, title = `Title of ${key}`) => `@book{${key}, author={One, Author}, title={${title}}, year=2001}\n`;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function folderWith(files) {
  const folder = mkdtempSync(path.join(tmpdir(), "pandoc-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  }
  return folder;
}

/** Builds the posts together, and compares each with a run of pandoc on that file alone. */
async function expectSameAsPandoc(bodies, args, others = {}) {
  const posts = Object.fromEntries(bodies.map((body, at) => [`content/p${at}.md`, post(`P${at}`, body)]));
  const cwd = folderWith({ ...posts, ...others });
  const alone = Object.keys(posts).map((file) =>
    execFileSync("pandoc", ["--to=html5", ...args, file], { cwd, encoding: "utf8", stdio: "pipe" }).trimEnd(),
  );
  const built = await site({ ...posts, ...others }, { PANDOC_ARGS: args, SLUGIFY_SOURCE: "basename" });
  expect(built.site.contents.map(({ content }) => content)).toEqual(alone);
}

const hasMathMethod = String(spawnSync("pandoc", ["--help"]).stdout).includes("--math-method");
const COUNTING_PANDOC = '#!/bin/sh\n[ "$1" = --version ] || echo >> runs\nexec pandoc "$@"';

const RICH = `# Part {.a}\n\nMr. O'Neil said "é" -- $x^2$ [^n] \\"\t😀\t<!-- c --> ${"long words ".repeat(20)}<a@example.org>

[^n]: A note.\n\n(@) Example\n\n## Part\n\n\tcode\twith tabs\n\n-\ta\n\t-\tb\n\n| a | b |\n|--:|---|\n| 1 | 2 |
\n\\newcommand{\\x}{y}\n\n$$\\x$$`;

test("without pandoc, says how to install it, and only if it is needed", async () => {
  const settings = { PANDOC_EXECUTABLE_PATH: "no/such/pandoc" };
  const faults = await faultsOf({ "content/a.md": post("A", "a"), "content/b.md": post("B", "b") }, settings);
  expect(faults).toMatchObject([{ fix: expect.stringContaining("apt install pandoc") }]);
  expect((await article({ "content/a.md": "Title: A\nDate: 2020-01-01\n\nm^2^" }, settings)).content).toBe(
    "<p>m^2^</p>",
  );
});

describe.runIf(hasProgram("pandoc"))("with pandoc", () => {
  test.each([
    [[]],
    [["--mathjax", "-N", "--section-divs", "--columns", "50", "--ascii", "--id-prefix=x", "--strip-comments"]],
    [["--mathml", "--wrap=none", "--shift-heading-level-by=1", "--tab-stop=2", "--from=markdown-smart"]],
    [["--shift-heading-level-by=-1", "--preserve-tabs"]],
    [["--from=commonmark_x", "--preserve-tabs", "--email-obfuscation=references"]],
  ])("equals a run for each file: %j", (args) => expectSameAsPandoc([RICH, "", RICH], args));

  test("equals it with pandoc's own highlighting", () =>
    expectSameAsPandoc(
      times(2, () => "```python\nimport a\n```"),
      ["--highlight-style=kate"],
    ));

  test("equals it with defaults files and filters that keep state", () =>
    expectSameAsPandoc([RICH, "a b"], ["--defaults=conf/d.yaml"], {
      "conf/d.yaml": `reader: markdown+emoji\nsection-divs: yes\nhtml-math-method: {method: katex}\nfilters: ['\${.}/n.lua']\nmetadata: {k: [v]}`,
      "conf/n.lua": `n = 0 function Str(s) n = n + 1 return pandoc.Str(s.text .. n) end
        function Pandoc(d) d.blocks:insert(pandoc.Para(pandoc.utils.stringify(d.meta.k))) return d end`,
    }));

  test.each([
    [
      "all.bib",
      `@string{pub = "Press"}\n% a {\n${times(300, (at) => book(`k${at}`)).join("")}
       @incollection{a:b, title={Part {@Home}}, crossref={whole}}\n@collection{whole, title={Whole}, publisher=pub}`,
    ],
    [
      "all.json",
      JSON.stringify([...times(300, (at) => `k${at}`), "a:b"].map((id) => ({ id, type: "book", title: id }))),
    ],
    [
      "all.yaml",
      `---\nreferences:\n${times(400, (at) => `- id: k${at}\n  title: Title ${at}\n`).join("")}- title: T\n  id: a:b\n...\n`,
    ],
  ])("equals it with the large bibliography %s", (name, text) =>
    expectSameAsPandoc(
      [
        "[@k1; @k22, p. 3]",
        "@a:b. And @{k7}, @none.",
        "Nothing.",
        `---\nnocite: '@${name === "all.json" ? "*" : "k9"}'\n---`,
      ],
      ["-C", "--bibliography", name, "-M", "reference-section-title=Sources"],
      { [name]: text },
    ),
  );

  test.skipIf(process.platform === "win32")(
    "many posts share a process, and a cached build follows their files",
    async () => {
      const posts = times(10, (at) => [`content/p${at}.md`, post(`P${at}`, "@k")]);
      const folder = folderWith({
        ...Object.fromEntries(posts),
        "all.bib": book("k", "First"),
        "a pandoc": COUNTING_PANDOC,
      });
      const settings = {
        PLUGINS: ["pandoc"],
        PANDOC_ARGS: ["-C", "--bibliography=all.bib"],
        PANDOC_EXECUTABLE_PATH: "./a pandoc",
      };
      const run = async () => {
        await build({
          folder,
          settings: { ...settings, PATH: "content", CACHE_CONTENT: true, LOAD_CONTENT_CACHE: true },
        });
        const read = (name) => readFileSync(path.join(folder, name), "utf8");
        return [read("runs").length, /First|Second/.exec(read("output/p3.html"))?.[0]];
      };
      expect([await run(), await run()]).toEqual(times(2, () => [1, "First"]));
      writeFileSync(path.join(folder, "all.bib"), book("k", "Second"));
      expect(await run()).toEqual([2, "Second"]);
    },
  );

  test("equals it when a defaults file asks for plain math", () =>
    expectSameAsPandoc(["$x^2$"], ["--defaults=d.yaml"], { "d.yaml": "html-math-method: plain" }));

  test.runIf(hasMathMethod && process.platform !== "win32").each([
    [["--math-method=mathjax", "--syntax-highlighting=kate"], ""],
    [["--math-method", "webtex:https://example.org/?"], ""],
    [["-dd"], "math-method: plain\nsyntax-highlighting: none"],
    [["-dd"], "math-method: {method: webtex, url: 'https://example.org/?'}"],
  ])("shares a process with %j %j", async (PANDOC_ARGS, defaults) => {
    await expectSameAsPandoc(["$x^2$ `a`{.c}"], [...PANDOC_ARGS, "--no-highlight"], { "d.yaml": defaults });
    const posts = Object.fromEntries(times(3, (at) => [`content/p${at}.md`, post(`P${at}`, "$x$")]));
    const folder = folderWith({ ...posts, "d.yaml": defaults, counter: COUNTING_PANDOC });
    await build({ folder, settings: { PLUGINS: ["pandoc"], PANDOC_ARGS, PANDOC_EXECUTABLE_PATH: "./counter" } });
    expect(readFileSync(path.join(folder, "runs"), "utf8")).toHaveLength(1);
  });

  test.each([[[]], [["--resource-path=."]]])("says once that an option has a new name, with %j", (more) => {
    const settings = { PATH: "content", PLUGINS: ["pandoc"], PANDOC_ARGS: ["--mathjax", ...more] };
    const posts = { "content/a.md": post("A", "a"), "content/b.md": post("B", "b") };
    const cwd = folderWith({ ...posts, "site.config.json": JSON.stringify(settings) });
    const cli = path.join(import.meta.dirname, "../../../core/bin/site.js");
    const { status, stdout, stderr } = spawnSync(process.execPath, [cli, "build", "--fatal", "warnings"], { cwd });
    expect([status, `${stdout}${stderr}`.split("Deprecated").length - 1]).toEqual([0, hasMathMethod ? 1 : 0]);
  });

  test.each([
    [["--extract-media=content/images"], "![a](.env) ![b](.env?.png) ![c](content/a.png)", "content/a.png"],
    [["--from=rst"], ".. include:: .env", "a.html"],
    [["--mathjax"], "\\input{.env}\n\n\\begin{align}\\input{.env}\\end{align}\n\n\\emph{\\input{.env}}", "a.html"],
  ])("publishes no secret file through pandoc's own reading, with %j", async (PANDOC_ARGS, body, written) => {
    const folder = folderWith({ ".env": "WORD=plum", "content/a.png": "picture", "content/a.md": post("A", body) });
    await build({ folder, settings: { PATH: "content", PLUGINS: ["pandoc"], PANDOC_ARGS } });
    const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(path.join(folder, file)).isFile());
    expect(files.filter((file) => readFileSync(path.join(folder, file), "utf8").includes("plum"))).toEqual([".env"]);
    expect(files.some((file) => file !== written && file.endsWith(path.normalize(written)))).toBe(true);
  });

  test("renders the title and formatted fields, keeps other values as data, and resolves links", async () => {
    const header = "Summary: A *b* [c]({filename}a.md)\nslug: a--b\ntags: [x_y_, z]\nextra: {n: 1, s: '*s*'}\n";
    const result = await article({ "content/a.md": post("On *E* & F", "[d]({filename}a.md)", header) });
    expect([result.title, result.slug, result.tags.join()]).toEqual(["On <em>E</em> &amp; F", "a--b", "x_y_,z"]);
    expect(result.metadata.extra).toEqual({ n: 1, s: "*s*" });
    expect(result.summary).toBe('<p>A <em>b</em> <a href="/a--b.html">c</a></p>');
    expect(result.content).toBe('<p><a href="/a--b.html">d</a></p>');
  });

  test.each([
    ["--mathml", "<math><msup><mi>x</mi><mn>2</mn></msup></math>", "x2"],
    ["--mathjax", '<span class="math inline">\\(x^2\\)</span>', "\\(x^2\\)"],
  ])("with %s, a formula in a title is markup in the heading and text elsewhere", async (option, markup, text) => {
    const { outputs } = await site({ "content/a.md": post("Why $x^2$?", "$y$") }, { PANDOC_ARGS: [option] });
    expect(outputs["why-x2.html"]).toContain(`<h1>Why ${markup}?</h1>`);
    expect(outputs["why-x2.html"]).toContain(`<title>Why ${text}? `);
  });

  test("reads a Key: value post that asks for it, with extensions", async () => {
    const text = "Title: 1. A\nDate: 2020-01-01\nReader: pandoc\nSummary: s^1^\n    *t*\n\nm^2^ a--b";
    const result = await article({ "content/a.md": text }, { PANDOC_EXTENSIONS: ["-smart"] });
    expect([result.title, result.summary, result.content]).toEqual([
      "1. A",
      "<p>s<sup>1</sup> <em>t</em></p>",
      "<p>m<sup>2</sup> a--b</p>",
    ]);
  });

  test("colours code with Pygments' class names", async () => {
    const body =
      "```python\nif a < '&lt;': pass\n```\n\n```{#x .sh .numberLines startFrom=9}\na\nb\n```\n\n```mermaid\na\n```";
    const { content } = await article({ "content/a.md": post("A", body) });
    expect(content).toContain(
      '<div class="highlight"><pre class="python"><span></span><code><span class="k">if</span>',
    );
    expect(plainText(content)).toBe("if a < '&lt;': pass 9a 10b a");
    expect(content).toContain('<pre class="mermaid"><code>a</code></pre>');
  });

  test("--toc fills toc, unless a post says otherwise", async () => {
    const files = { "content/a.md": post("A", "# One\n\n## Two"), "content/b.md": post("B", "# One", "toc: false\n") };
    const [a, b] = (await site(files, { PANDOC_ARGS: ["--toc", "--toc-depth=1"] })).site.contents;
    expect(String(a.metadata.toc)).toMatch(
      /^<nav class="toc" role="doc-toc">\s*<ul>\s*<li><a href="#one"[^>]*>One<\/a><\/li>\s*<\/ul>/,
    );
    expect([a.content.includes("<nav"), b.metadata.toc]).toEqual([false, false]);
  });

  test("finds a post's own bibliography, and warns of a missing key at its line", async () => {
    const files = {
      "content/a.md": post("A", "@k"),
      "content/a.bib": book("k", "Beside"),
      "content/b.md": post("B", "@k\n\n@gone", "bibliography: refs/x.bib\n"),
      "content/refs/x.bib": book("k", "Named"),
      "content/c.md": post("C", "@k"),
      "content/refs/c.bib": book("k", "Below"),
    };
    const { site: built, warnings } = await site(files, { PANDOC_ARGS: ["--citeproc"] });
    expect(built.contents.map(({ content }) => /<em>(\w+)/.exec(content)?.[1])).toEqual(["Beside", "Named", "Below"]);
    expect(warnings).toMatchObject([
      { file: expect.stringMatching(/b\.md$/), line: 9, message: expect.stringContaining("gone") },
    ]);
  });

  test("a bad document does not hide the next", async () => {
    const bad = "---\na: [\n---";
    const files = Object.fromEntries(
      ["ok", bad, "ok", bad].map((body, at) => [`content/p${at}.md`, post(`P${at}`, body)]),
    );
    files["content/p4.md"] = post("P4", "@k", "bibliography: none.bib\n");
    files["content/p5.md"] = post("P5", "@k", `bibliography: ${path.join(folderWith({ "x.bib": "" }), "x.bib")}\n`);
    const faults = await faultsOf(files, { PANDOC_ARGS: ["-C"] });
    expect(faults.map(({ file, line, message }) => `${path.basename(file)}:${line} ${message}`)).toEqual(
      [/^p1.md:[678] .*YAML/, /^p3.md:[678] .*YAML/, /^p4.md:4 .*none.bib/, /^p5.md:4 .*outside/].map((p) =>
        expect.stringMatching(p),
      ),
    );
  });

  test("follows a bibliography that a later block names, and not one in an example", async () => {
    const body = "@k\n\n---\nbibliography: all.bib\n---\n\n```\n\n---\nbibliography: example.bib\n---\n```";
    const folder = folderWith({ "content/a.md": post("A", body) });
    const settings = { PATH: "content", PLUGINS: ["pandoc"], PANDOC_ARGS: ["-C"] };
    for (const title of ["First", "Second"]) {
      writeFileSync(path.join(folder, "all.bib"), book("k", title));
      await build({ folder, settings: { ...settings, CACHE_CONTENT: true, LOAD_CONTENT_CACHE: true } });
      expect(readFileSync(path.join(folder, "output/a.html"), "utf8")).toContain(`<em>${title}</em>`);
    }
  });

  test.skipIf(process.platform === "win32")("reads no bibliography or style outside the site", async () => {
    const outside = path.join(folderWith({ "x.bib": book("k") }), "x.bib");
    const folder = folderWith({
      "content/a.md": post("A", `@k\n\n---\nbibliography: ${outside}\n---`),
      "content/b.md": post("B", `@k\n\n> ---\n> csl: ${outside}\n> ---`),
      "content/c.md": post("C", "@k", `bibliography: ${pathToFileURL(outside)}\n`),
      "content/d.md": post("D", "@k"),
    });
    symlinkSync(outside, path.join(folder, "content/d.bib"));
    const settings = { PATH: "content", PLUGINS: ["pandoc"], PANDOC_ARGS: ["-C"] };
    const { faults } = await build({ folder, settings }).catch((error) => error);
    expect(faults.map(({ file, line, message }) => `${path.basename(file)}:${line} ${message}`)).toEqual(
      [/^a.md:9 .*outside/, /^b.md:9 .*outside/, /^c.md:4 .*not exist/, /^d.md.*outside/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  test.each([
    ["a.BIB", ""],
    ["refs/a.Bib", ""],
    ["all.BIB", "bibliography: all.BIB\n"],
  ])("reads %s, whatever the case of its extension", async (name, header) => {
    const files = { "content/a.md": post("A", "@k", header), [`content/${name}`]: book("k", "Found") };
    expect((await article(files, { PANDOC_ARGS: ["-C"] })).content).toContain("<em>Found</em>");
  });

  test("a cached build finds a bibliography that was added in a folder below", async () => {
    const folder = folderWith({ "content/a.md": post("A", "@k"), "content/refs/other.bib": "" });
    const cached = { CACHE_CONTENT: true, LOAD_CONTENT_CACHE: true };
    const run = () => build({ folder, settings: { ...cached, PLUGINS: ["pandoc"], PANDOC_ARGS: ["-C"] } });
    expect((await run()).warnings).toHaveLength(1);
    writeFileSync(path.join(folder, "content/refs/a.bib"), book("k"));
    expect((await run()).warnings).toEqual([]);
  });

  test("gives the line of a fault in a bibliography", async () => {
    const files = { "content/a.md": post("A", "@k"), "content/a.bib": `${book("k")}\n@book{l, title={` };
    const faults = await faultsOf(files, { PANDOC_ARGS: ["-C"] });
    expect(faults).toMatchObject([{ file: expect.stringMatching(/a\.bib$/), line: 3 }]);
  });

  test("names a bibliography that is not UTF-8", async () => {
    const files = { "content/a.md": post("A", "@k"), "content/a.bib": Buffer.from(book("k", "Café"), "latin1") };
    const faults = await faultsOf(files, { PANDOC_ARGS: ["-C"], FALLBACK_ENCODING: "windows-1252" });
    expect(faults).toMatchObject([{ file: expect.stringMatching(/a\.bib$/), fix: "Save it as UTF-8." }]);
  });

  test("stops a document that never ends", async () => {
    const files = { "content/a.md": post("A", "a"), "loop.lua": "function Str() while true do end end" };
    const faults = await faultsOf(files, { PANDOC_ARGS: ["-Lloop.lua"], PANDOC_TIMEOUT: 1 });
    expect(faults).toMatchObject([{ message: expect.stringContaining("PANDOC_TIMEOUT") }]);
  });

  test.each([
    [["-s"], "--standalone"],
    [["--to=latex"], "--to=latex"],
    [["--nonesuch"], "--nonesuch"],
    [["-C", "--bibliography=none.bib"], "none.bib"],
    [["--defaults=none.yaml"], "none.yaml"],
  ])("refuses %j once", async (PANDOC_ARGS, cause) => {
    const faults = await faultsOf({ "content/a.md": post("A", "a"), "content/b.md": post("B", "b") }, { PANDOC_ARGS });
    expect(faults).toMatchObject([{ message: expect.stringContaining(cause) }]);
  });
});
