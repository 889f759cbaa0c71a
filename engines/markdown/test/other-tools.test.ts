// What authors bring from GitHub, Obsidian, Hugo and Jekyll.
import { createMarkdown } from "@site/markdown";
import { describe, expect, test } from "vitest";

const commonmark = createMarkdown("commonmark");

function notesOf(render, text, surroundings = {}) {
  const notes = [];
  render(text, { firstLine: 10, note: ({ line, message }) => notes.push(`${line}: ${message}`), ...surroundings });
  return notes;
}

describe("the commonmark dialect", () => {
  test.each([
    ["> [!NOTE]\n> Wet.", '<div class="admonition note">\n<p class="admonition-title">Note</p>\n<p>Wet.</p>\n</div>'],
    ["> [!tip] *Own*\n>\n> - a", '<p class="admonition-title"><em>Own</em></p>\n<ul>'],
    ["> [!faq]- Why?\n> So.", '<details class="admonition faq">\n<summary class="admonition-title">Why?</summary>'],
    ["> [!a]+\n> > quoted\n\nafter", "</blockquote>\n</details>\n<p>after"],
    ["- a\n  > [!WARNING]  \n  > b", 'admonition-title">Warning</p>\n<p>b</p>'],
    ["## What's `new` in C++ & 中文?", 'id="whats-new-in-c--中文"'],
    ["# A\n# A\n# A-1\n# A", '<h1 id="a">A</h1>\n<h1 id="a-1">A</h1>\n<h1 id="a-1-1">A-1</h1>\n<h1 id="a-2">'],
    ['<a id="a"></a>\n\n# A', '<h1 id="a-1">'],
    ["# A[^1]\n\n[^1]: n", '<h1 id="a">'],
    ["## Mast {#spar}", '<h2 id="spar">Mast</h2>'],
    ["[x](#The%20Mast)\n\n# The mast", 'href="#the-mast"'],
    ['[a](/b){:target="_blank"}', '<a href="/b" target="_blank">a</a>'],
    ["a\n{: .notice}", '<p class="notice">a</p>'],
    ["**请注意：**船", "<strong>请注意：</strong>船"],
    ["これは**「重要」**です、~~（旧）~~版", "<strong>「重要」</strong>です、<s>（旧）</s>版"],
    ["**(a)**는", "<strong>(a)</strong>는"],
    ["(see https://a.org/__b__/c_(d)).", '(see <a href="https://a.org/__b__/c_(d)">https://a.org/__b__/c_(d)</a>).'],
    ["**https://a.org/?b=1&c=2**", '<strong><a href="https://a.org/?b=1&amp;c=2">'],
    ["见https://a.org。好", '<a href="https://a.org">https://a.org</a>。好'],
    ["www.a.org, me@a.org.", '<a href="http://www.a.org">www.a.org</a>, <a href="mailto:me@a.org">me@a.org</a>.'],
    ["<{filename}b.md>", '<a href="{filename}b.md">b.md</a>'],
    ["```mermaid\na --> b\n```", '<pre class="mermaid">a --&gt; b\n</pre>'],
    ["```go {linenos=table,hl_lines=[2],linenostart=5}\na\nb\n```", /"normal">6<.*"hll"><span class="\w+">b/s],
    ["```rust,ignore\nfn\n```", '<span class="k">fn'],
    ["- [x] done", "checked/> done"],
    ["==so==", "<mark>so</mark>"],
    ["a %%a private note%% b\n\n%%\nprivate\n\ntoo\n%%\nc", /^<p>a {2}b<\/p>\n<p>c<\/p>$/],
    ["a %% ask Bo %%\n\n%%call 555%%\n\n- b %% two\n  lines %%", /^<p>a <\/p>\n<ul>\n<li>b <\/li>/],
    ["a\n{% comment %}\nb\n\nc\n{% endcomment %}\nd {::comment}e{:/}", /^<p>a<\/p>\n<p>d <\/p>$/],
    ["[a]({% post_url 2020-01-01-a %}#b)", 'href="2020-01-01-a.md#b"'],
    ["[a]({{ site.baseurl }}{% link _posts/a.md %})", 'href="/_posts/a.md"'],
    ['[a]({{< ref "/posts/a#b" >}} "c")', 'href="/posts/a.md#b" title="c"'],
    ['[a]\n\n[a]: {{< relref "a.md" >}}', 'href="a.md"'],
    ["![]({{site.url}}{{site.baseurl}}/a.png) ![]({{ 'b.png' | relative_url }})", /src="\/a.png".*src="\/b.png"/],
    ["{% highlight ruby %}\ndef a\n\nend\n{% endhighlight %}", /^<div class="highlight">.*"k">def.*"k">end/s],
    ['{{< highlight go "linenos=table" >}}\nfunc\n{{< /highlight >}}', /linenos.*>func</s],
    [
      "{% raw %}\n```\n{% raw %}\n```\n{% endraw %}",
      /^<div class="highlight"><pre><code>\{% raw %\}\n<\/code><\/pre><\/div>$/,
    ],
    ["![[my boat.png|300]]", '<img src="my%20boat.png" alt="" width="300">'],
    ["[[#The mast]]", '<a href="#the-mast">The mast</a>'],
  ])("%j", (text, html) => {
    expect(commonmark(text)).toMatch(html);
  });

  test.each([
    "a==b and c==d, a == b == c",
    "use %%time or %%bash",
    "100%% and 5%%",
    "printf with %d%% or %s%%",
    "%%{init: 1}%%",
    "%%time\nx = 1",
    "see [[#1]]",
    "[[1, 2], [3, 4]], df[[A]] and [[nodiscard]]",
    "logo@2x.png, git@host.org:a/b, main.py",
    "2 ** 3 ** 船",
  ])("leaves %j as text", (text) => {
    expect(commonmark(text)).toBe(`<p>${text}</p>`);
    expect(notesOf(commonmark, text)).toEqual([]);
  });

  test.each([
    "5 %% 2 is 1, and so is 7 %% 2",
    "write %% for a sign, and %% again",
    "fill in %%NAME%% first",
    "%%NAME%%",
    "%%time cuts it by 50%%",
    "for %%i in (a) do echo %%~ni",
    "graph TD\n%% one\nA\n%% two\nB",
    "%%time\nx\n\nso write %%",
    "a %%note that\n\ngoes on%% b",
    "%%\nnever closed",
    "use {% comment %} and {% endcomment %} for that",
  ])("keeps %j, which may be a comment, and tells of it", (text) => {
    expect(commonmark(text)).toBe(`<p>${text.replace("\n\n", "</p>\n<p>")}</p>`);
    expect(notesOf(commonmark, text)).toEqual([expect.stringMatching(/^1[01]: This may be meant as a comment/)]);
    expect(notesOf(commonmark, text.replace(/%%|\{%/g, "`$&`"))).toEqual([]);
  });

  test("makes no link within a link, and takes no set or template tag for attributes", () => {
    expect(
      commonmark('[https://a.org www.a.org](/b) <a href="/c">https://a.org a@b.org</a>').match(/<a /g),
    ).toHaveLength(2);
    expect(commonmark("# Sets {a, b}\n\n*x*{# note #} `m`{:a 1}")).toMatch(/\{a, b\}.*\{# note #\}.*\{:a 1\}/s);
  });

  test("links to a note beside the text, and tells of one that is not there", () => {
    const surroundings = { folder: "posts", readFile: (path) => (/^posts.Tides\.md$/.test(path) ? "" : undefined) };
    expect(commonmark("[[Tides#Low water|here]]", surroundings)).toBe('<p><a href="Tides.md#low-water">here</a></p>');
    expect(notesOf(commonmark, "a\n\nb\n[[Winds]]", surroundings)).toEqual([expect.stringMatching(/^13: \[\[Winds]]/)]);
  });

  test("keeps the ids of the toc extension and of plugins, and leads GitHub's links to them", () => {
    const text = "[x](#a--b)\n\n# A & b";
    expect(createMarkdown("commonmark", { extensions: ["toc"] })(text)).toMatch(/href="#a-b".*id="a-b"/s);
    const ownIds = (markdown) =>
      markdown.core.ruler.push("own", ({ tokens }) => tokens[3].attrSet("id", tokens[3].attrGet("id") ?? "own"));
    expect(createMarkdown("commonmark", {}, ownIds)(text)).toMatch(/href="#own".*id="own"/s);
  });
});

describe("the pelican dialect", () => {
  const pelican = createMarkdown("pelican");

  test("shows such syntax as it was typed, and tells its line", () => {
    const text = "```\n> [!NOTE]\n```\n\n> [!NOTE]\n> a\n\n- b\n- <{filename}c.md> [d](#the-mast)\n\n## The mast";
    expect(pelican(text)).toContain("<p>[!NOTE]\na</p>");
    expect(notesOf(pelican, text)).toEqual([
      expect.stringMatching(/^14: The alert \[!NOTE]/),
      expect.stringMatching(/^18: <\{filename\}c.md>/),
      expect.stringMatching(/^18: The link to #the-mast/),
    ]);
  });

  test("tells of a comment that it shows", () => {
    expect(notesOf(pelican, "a\n\n%% ask Bo %%")).toEqual([
      expect.stringMatching(/^12: This may be meant as a comment/),
    ]);
  });

  test("says nothing of what works", () => {
    const text = '5 %% 2 or 7 %% 2 [![a](b.png)](c) `> [!NOTE]` [d](#e) [f](#top)\n\n<a name="e"></a>\n\n# E';
    expect(notesOf(pelican, text)).toEqual([]);
    expect(notesOf(createMarkdown("pelican", { extensions: ["toc"] }), "[a](#b)\n\n# B")).toEqual([]);
  });
});
