import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { hasProgram } from "../../../test/support/programs.ts";
import { CLI, makeSite, post, run } from "../../../test/support/site.ts";

const POSTS = {
  "content/a.md": post("Longer", { Tags: "b, A", Mood: "calm" }),
  "content/b.md": post("Tiny", { Date: "2021-06-07 08:09" }),
};

function siteWith(python, template, files = {}) {
  return makeSite({
    "pelicanconf.py": `THEME = "theme"\nTIMEZONE = "Europe/Paris"\n${python}`,
    "theme/templates/index.html": template,
    ...Object.fromEntries(["tag", "category", "author"].map((name) => [`theme/templates/${name}.html`, ""])),
    ...POSTS,
    ...files,
  });
}

function isRunning(pid) {
  // A process whose parent has gone may stay listed, as a zombie.
  return /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout);
}

describe.runIf(hasProgram("python3"))("functions in Python settings", () => {
  test("take and give the values of templates", async () => {
    const site = siteWith(
      `import datetime, itertools, os
from jinja2 import pass_context

def by_year(articles):
    print("what a function prints does no harm")
    return {article.date.year: article for article in articles}

JINJA_FILTERS = {
    "wrap": lambda text, left="(", right=")": left + text + right,
    "keys": lambda table: sorted(table),
    "by_year": by_year,
    "later": lambda date, days: date + datetime.timedelta(days=days),
    "mood": lambda article: getattr(article, "mood", "none") + str(hasattr(article, "nothing")),
    "sorted": sorted,
    "runs": lambda text: itertools.groupby(text),
    "is_markup": lambda text: hasattr(text, "__html__"),
    "of_page": pass_context(lambda context, name: context[name] + context.get("absent", "!")),
}
JINJA_TESTS = {"short": lambda article: len(article.title) < 5}
JINJA_GLOBALS = {"os": os, "date": datetime.date}
TWICE = lambda number: number * 2
ARTICLE_ORDER_BY = lambda article: -len(article.title)`,
      `{{ "é"|wrap(right="]") }} {{ {2: "x", 1: "y"}|keys }}
{% for year, article in (articles|by_year).items() %}{{ year + 1 }}:{{ article.url }} {% endfor %}

{{ (articles[1].date|later(1)).strftime("%d %B %H:%M %z") }} {{ articles|map("mood")|join(",") }}
{{ articles[0].tags|sorted|map(attribute="url")|join(",") }} {{ "aab"|runs }}
{{ "a"|safe|is_markup }} {{ "a"|is_markup }} {{ "output_file"|of_page }} {{ articles|select("short")|list|length }}
{{ os.path.basename("a/b") }} {{ date.fromordinal(1 + 365).year }} {{ TWICE(2.25) }}`,
    );
    await site.build();
    expect(site.read("output/index.html").split("\n")).toEqual([
      "(é] [1, 2]",
      "2021:longer.html 2022:tiny.html ",
      "08 June 08:09 +0200 calmFalse,noneFalse",
      "tag/a.html,tag/b.html [['a', ['a', 'a']], ['b', ['b']]]",
      "True False index.html! 1",
      "b 2 4.5",
    ]);
  });

  test("an exception names the line in Python and the line of the template", async () => {
    const site = siteWith("def half(n):\n    return 1 / n\nJINJA_FILTERS = {'half': half}", "\n\n{{ 0|half }}");
    const { code, said } = await site.run("build");
    expect(code).toBe(1);
    expect(said).toMatch(/index\.html:3: .*ZeroDivisionError: .*pelicanconf\.py:4/);
  });

  test.each([
    ["time.sleep(1000)", "no answer in 5 seconds"],
    ["os._exit(7)", "the exit code 7"],
  ])("%s fails the build, and leaves no process", async (code, message) => {
    const site = siteWith(
      `import os, time\nPYTHON_TIMEOUT = 5\ndef stuck():\n    with open("pid", "w") as file: file.write(str(os.getpid()))\n    ${code}\nJINJA_GLOBALS = {"stuck": stuck}`,
      "{{ stuck() }}",
    );
    expect((await site.run("build")).said).toContain(message);
    await expect.poll(() => isRunning(site.read("pid"))).toBe(false);
  });

  test("Python starts again only if a function is called", async () => {
    const site = siteWith("with open('runs', 'a') as file: file.write('x')\nJINJA_FILTERS = {'up': str.upper}", "");
    await site.build();
    expect(site.read("runs")).toBe("x");
    await site.write({ "theme/templates/index.html": "{{ 'a'|up }}{{ 'b'|up }}" }).build();
    expect(site.read("runs")).toBe("xxx");
  });

  test("the dev server runs them, follows a change, and ends the earlier process", async () => {
    const settings = (word) => `import os\nTHEME = "theme"\nJINJA_GLOBALS = {"say": lambda: f"${word} {os.getpid()} "}`;
    const site = siteWith("", "{{ say() }}", { "pelicanconf.py": settings("one") });
    const server = await site.serve();
    const [word, pid] = /one \d+/.exec(await server.text("/"))[0].split(" ");
    expect([word, isRunning(pid)]).toEqual(["one", true]);
    site.write({ "pelicanconf.py": settings("two") });
    await expect.poll(() => server.text("/"), { timeout: 20_000 }).toMatch(/two \d+/);
    await expect.poll(() => isRunning(pid), { timeout: 5000 }).toBe(false);
  });

  test("turbopelican's module_prefix names them", async () => {
    const site = makeSite({
      ...POSTS,
      "turbopelican.toml": `[[meta.module_prefix]]\nprefix = "@f:"\nmodule_name = "tools.filters"
[pelican]\ntheme = "theme"\nsitename = "@f:NAME"\njinja_filters = { shout = "@f:shout" }`,
      "tools/filters.py": "NAME = 'notes'\ndef shout(text): return text.upper()",
      "theme/templates/index.html": "{{ SITENAME|shout }}",
    });
    await site.build();
    expect(site.read("output/index.html")).toBe("NOTES");
  });

  test("without @site/pelican, the error says to install it", async () => {
    const site = siteWith("PLUGINS_DISABLED = ['@site/pelican']\nJINJA_FILTERS = {'up': str.upper}", "{{ 'a'|up }}");
    expect((await site.run("build")).said).toContain("npm install @site/pelican");
  });
});

describe.runIf(hasProgram("python3"))("a Python plugin", () => {
  test("is read and not run, and the warning names its signals and their hooks", async () => {
    const site = siteWith("PLUGIN_PATHS = ['plugins']\nPLUGINS = ['mine', 'plugins/absent']", "", {
      "plugins/mine/__init__.py": `open("ran", "w")
def register():
    # signals.finalized.connect(old)
    signals.article_generator_finalized.connect(count)
    signals.content_object_init.connect(mark)`,
    });
    const { said } = await site.build();
    expect(said).toMatch(/__init__\.py:4: .*mine .*signals article_generator_finalized, content_object_init\n/);
    expect(said).toContain("hooks all_generators_finalized, content_object_init.");
    expect(said).toMatch(/built without them: plugins\/absent\n/);
    expect(site.has("ran")).toBe(false);
  });

  test("leaves a value as it is where the theme passes it through the plugin's filter", async () => {
    const site = siteWith("PLUGINS = ['mine']", "{{ 'a'|fancy(2, by=3)|upper }}{{ ['b']|map('fancy')|join }}");
    expect((await site.build()).said.match(/Unknown filter "fancy"/g)).toHaveLength(1);
    expect(site.read("output/index.html")).toBe("Ab");
  });

  test("that would have locked a post keeps it from being published", async () => {
    const site = siteWith("PLUGINS = ['encrypt_content']", "", {
      "content/diary.md": "Title: Diary\nDate: 2020-01-01\nPassword: hush\n\nSecret words.",
    });
    expect((await site.build()).said).toMatch(/diary\.md: .*left out, as it has a password/);
    expect(JSON.stringify(site.outputs())).not.toMatch(/Secret words|diary/);
  });

  test("leaves empty what the theme reads of it, with one warning for the template", async () => {
    const template = "a\n{{ stats.words // 200 }}b{% for x in stats.items() %}x{% endfor %}{{ 'c' if stats.n > 1 }}d";
    const site = siteWith("PLUGINS = ['mine']", template);
    const { said } = await site.build();
    expect(site.read("output/index.html")).toBe("a\nbd");
    expect(said.match(/index\.html:.*/g)).toEqual([
      'index.html:2: "stats" is undefined, so what needs it is left empty',
    ]);
    expect((await siteWith("PLUGINS = []", template).run("build")).code).toBe(1);
  });
});

const PYTHON = ["python3", "/usr/bin/python3"].find(
  (python) => spawnSync(python, ["-c", "import markdown"]).status === 0,
);
if (!PYTHON) process.stderr.write("\nSKIPPED: the tests that need Python-Markdown.\n");

describe.runIf(PYTHON)("a Markdown extension that has no port", () => {
  const extension = (word) => `import markdown
class Swap(markdown.preprocessors.Preprocessor):
    def run(self, lines):
        print("converting")
        return [line.replace("Text", "${word}" + open("part.txt").read()) for line in lines]
class Extension(markdown.Extension):
    def extendMarkdown(self, md): md.preprocessors.register(Swap(md), "swap", 1)
def makeExtension(): return Extension()`;

  test.each(["MARKDOWN = {'extensions': ['swap']}", "import swap\nMARKDOWN = {'extensions': [swap.Extension()]}"])(
    "runs in Python-Markdown, with a cache that follows its code and what it reads: %j",
    async (settings) => {
      const site = siteWith(settings, "{{ articles[0].content }}", { "swap.py": extension("One"), "part.txt": "!" });
      const build = async () => {
        const { said } = await run(process.execPath, [CLI, "build"], { cwd: site.folder, env: { PYTHON } });
        expect(said).toMatch(/read by your Python-Markdown, as there is no port of swap/);
        expect(said).not.toContain("warning");
        return [site.read("output/index.html"), said.includes("converting")];
      };
      expect(await build()).toEqual(["<p>One!.</p>", true]);
      expect(await build()).toEqual(["<p>One!.</p>", false]);
      site.write({ "swap.py": extension("Two") });
      expect(await build()).toEqual(["<p>Two!.</p>", true]);
      site.write({ "part.txt": "?" });
      expect(await build()).toEqual(["<p>Two?.</p>", true]);
    },
  );

  test("is a warning where it is not installed", async () => {
    const { said } = await siteWith("MARKDOWN = {'extensions': ['swap']}", "").build();
    expect(said).toMatch(/"swap" is not supported.*\n.*with pip/);
  });
});
