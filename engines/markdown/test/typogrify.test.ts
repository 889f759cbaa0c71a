import { typogrify } from "@site/markdown";
import fc from "fast-check";
import { expect, test } from "vitest";

const FILTERS = ["amp", "smartypants", "caps", "initial_quotes", "widont"];
const run = (html, settings = {}) => typogrify(html, settings);
const only = (filter, html, settings = {}) =>
  run(html, { omitFilters: FILTERS.filter((name) => name !== filter), ...settings });

test("applies all filters together", () => {
  expect(run('<p>"IBM\'s" cats &amp; dogs -- and more...</p>')).toBe(
    '<p><span class="dquo">&#8220;</span><span class="caps">IBM</span>&#8217;s&#8221; cats ' +
      '<span class="amp">&amp;</span> dogs &#8212; and&nbsp;more&#8230;</p>',
  );
});

test.each([
  [
    "amp",
    '<a title="x &amp; y">a & b</a> c&amp;d',
    '<a title="x &amp; y">a <span class="amp">&amp;</span> b</a> c&amp;d',
  ],
  ["smartypants", "&quot;a&quot; ('b') ``c''", "&#8220;a&#8221; (&#8216;b&#8217;) &#8220;c&#8221;"],
  ["smartypants", `"'a'" a "<i>b</i>"`, "&#8220;&#8216;a&#8217;&#8221; a &#8220;<i>b</i>&#8221;"],
  ["smartypants", '5\\" <kbd>"a"</kbd>', '5&#34; <kbd>"a"</kbd>'],
  ["caps", "MP3 A1 aAB ABÇ &AMP;", '<span class="caps">MP3</span> A1 aAB ABÇ &AMP;'],
  ["caps", "U.S. (x)", '<span class="caps">U.S.</span> (x)'],
  [
    "initial_quotes",
    "<li> <em>'a</em></li><div>'b</div>",
    `<li> <em><span class="quo">'</span>a</em></li><div>'b</div>`,
  ],
  ["widont", '<h2>a <a href="x">b c</a> </h2>', '<h2>a <a href="x">b&nbsp;c</a> </h2>'],
  ["widont", "<p><em>a</em> b</p><p> c</p><div>d e</div>", "<p><em>a</em>&nbsp;b</p><p> c</p><div>d e</div>"],
  ["widont", "A long title", "A long&nbsp;title"],
])("%s: %s", (filter, html, expected) => {
  expect(only(filter, html)).toBe(expected);
});

test.each([
  ["default", "&#8212; &#8212;-"],
  ["oldschool", "&#8211; &#8212;"],
  ["oldschool_inverted", "&#8212; &#8211;"],
])("dashes: %s", (dashes, expected) => {
  expect(only("smartypants", "-- ---", { dashes })).toBe(expected);
});

test.each([
  '<pre><code>"AB" & c</code> -- d</pre>',
  '<script>if (AB & c) d("<p>e f</p>")</script>',
  '<style>a { color: #FFF; content: "--" }</style>',
  '<!-- "AB" -- c -->',
  '<span class="math inline">\\(AB \\\\ f\'\\)</span>',
  '<img alt="a > AB -- c">',
])("leaves %s alone", (html) => {
  expect(run(html)).toBe(html);
});

test("ignores tags, classes and ids, to the end of the element", () => {
  const html = '<q>--</q><div class="a raw"><div>--</div>--</div><b id="x">--</b><img class="raw"><i id="x">--</i>';
  expect(run(html, { ignoreTags: ["q", ".raw", "b#x"] })).toBe(html.replace(/--(?=<\/i>)/, "&#8212;"));
});

test("never loses a letter or a tag", () => {
  const bits = [
    "a",
    "AB",
    "U.",
    " ",
    "\n",
    '"',
    "'",
    "--",
    "&",
    "<p>",
    "</p>",
    "<code>",
    "</code>",
    "<!--",
    "<b ",
    ">",
  ];
  const skeleton = (html) => html.replace(/<span class="\w+">|<\/span>|&#?\w+;/g, "").replace(/[^\w<>]/g, "");
  const property = fc.property(fc.array(fc.constantFrom(...bits), { size: "medium" }), (parts) => {
    expect(skeleton(run(parts.join("")))).toBe(skeleton(parts.join("")));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
