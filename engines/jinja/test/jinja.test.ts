import { Environment } from "@site/jinja";
import { ARITHMETIC, ATTRIBUTE, COMPARE, EQUALS, Markup } from "@site/jinja/values";
import { TextError } from "@site/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

/** Templates whose names end in ".auto" have autoescape. */
function environment(templates, options = {}, warn = expect.unreachable) {
  const load = (file) =>
    file in templates ? { text: templates[file], file, autoescape: file.endsWith(".auto") } : undefined;
  return new Environment(load, options, warn);
}
const render = (text, context = {}, options = {}) => environment({ main: text }, options).render("main", context);
const renderAuto = (text, context = {}) => environment({ "main.auto": text }).render("main.auto", context);

function faultOf(run) {
  try {
    run();
  } catch (error) {
    return error.fault;
  }
  return expect.unreachable("nothing was thrown");
}

class Tag {
  constructor(readonly name) {}
  get slug() {
    return this.name.toLowerCase();
  }
  shout(end) {
    return this.name.toUpperCase() + end;
  }
  [EQUALS](other) {
    return (other instanceof Tag || typeof other === "string") && this[COMPARE](other) === 0;
  }
  [COMPARE](other) {
    return this.slug.localeCompare(String(other).toLowerCase());
  }
  toString() {
    return this.name;
  }
  toJSON() {
    return this.name;
  }
}

describe("values from JavaScript", () => {
  const tags = ["web", "Art", "Web"].map((name) => new Tag(name));

  test.each([
    [
      "{{ tags[1] }} {{ tags[1].slug }} {{ tags[1].shout('!') }} {{ tags|tojson }}",
      'Art art ART! ["web", "Art", "Web"]',
    ],
    ["{{ tags|sort|join }} {{ tags|unique|join }} {{ tags|min }}", "ArtwebWeb webArt Art"],
    ["{{ 'art' in tags }} {{ 'WEB' == tags[0] }} {{ tags[1] in ['art'] }} {{ 'b' > tags[1] }}", "True True True True"],
    ["{% for tag, group in tags|batch(1)|groupby(0) %}{{ tag }}{{ group|length }}{% endfor %}", "Art1web2"],
    [
      "{{ {'art': 1}[tags[1]] }} {{ icons[tags[1]] }} {{ counts['WEB'] }} {{ counts[tags[2]] }} {{ counts.web }}",
      "1 brush 2 2 2",
    ],
    ["{{ set|join }} {{ set|length }} {{ 1 in set }} {{ 'full' if set }}{{ 'full' if emptySet }}", "12 2 True full"],
    ["{{ link.url }} {{ link[0] }} {{ link|length }} {{ byYear[2020] }}", "/ Home 2 leap"],
  ])("%s", (template, expected) => {
    const context = {
      tags,
      icons: { art: "brush" },
      counts: new Map([[tags[0], 2]]),
      set: new Set([1, 2]),
      emptySet: new Set(),
      link: Object.assign(["Home", "/"], { url: "/" }),
      byYear: { 2020: "leap" },
    };
    expect(render(template, context)).toBe(expected);
  });

  test("an object can answer for its attributes and its arithmetic", () => {
    class Day {
      hidden = 1;
      [ATTRIBUTE] = (name) => (name === "strftime" ? (format) => `<${format}>` : undefined);
      [ARITHMETIC] = (operator, other) => (other instanceof Day ? operator : undefined);
    }
    const day = new Day();
    expect(render("{{ day.hidden }}{{ day - day }} {{ '{:%Y}'.format(day) }}", { day })).toBe("- <%Y>");
    expect(() => render("{{ day + 1 }}", { day })).toThrow('Cannot apply "+" to an object (Day) and a number');
  });

  test("locals hide shared values, which hide globals", () => {
    const jinja = environment({
      main: "{{ a }}{{ b }}{{ c }} {% import 'm' as m %}{{ m.all }}",
      m: "{% set all = a ~ b ~ c %}",
    });
    for (const name of "abc") jinja.addGlobal(name, "g");
    expect(jinja.render("main", { a: "s", b: "s" }, { a: null })).toBe("Nonesg ggg");
  });

  test("functions get ordinary arguments, with keywords last", () => {
    const calls = [];
    const record = (...args) => calls.push(args);
    const jinja = environment({
      main: "{{ 'a'|safe|f(['b'|e], k={'x': 'c'|safe}) }}{{ 1 is t(2) }}{{ g() }}{{ [3]|map('f')|join }}",
    });
    jinja.addFilter("f", record);
    jinja.addTest("t", record);
    jinja.addGlobal("g", record);
    jinja.render("main", {});
    expect(calls).toEqual([["a", ["b"], { k: { x: "c" } }], [1, 2], [], [3]]);
  });

  test("each name is loaded once, and nothing set in one render reaches the next", () => {
    const loaded = [];
    const text = {
      main: "[{{ x }}]{% set x = 1 %}{% include 'part' %}{% include 'none' ignore missing %}",
      part: "{{ x }}",
    };
    const load = (file) => {
      loaded.push(file);
      return text[file] && { text: text[file], file, autoescape: false };
    };
    const jinja = new Environment(load, {}, expect.unreachable);
    const shared = Object.freeze({});
    expect([jinja.render("main", shared), jinja.render("main", shared)]).toEqual(["[]1", "[]1"]);
    expect(loaded).toEqual(["main", "part", "none"]);
  });

  test("an old theme's |format fills a feed setting that holds {slug} or {lang}", () => {
    const context = { FEED: "feeds/{slug}.xml", LANGUAGE_FEED: "all-{lang}.xml", tag: new Tag("$&") };
    expect(render("{{ FEED|format(tag.slug) }} {{ LANGUAGE_FEED|format('fr') }}", context)).toBe(
      "feeds/$&.xml all-fr.xml",
    );
  });

  test("old-style gettext leaves its message to be filled in afterwards", () => {
    expect(render("{{ _('By %s')|format('Ann') }}, {{ ngettext('%(n)d a', '%(n)d b', 2) % {'n': 2} }}")).toBe(
      "By Ann, 2 b",
    );
  });
});

describe("JavaScript's internals", () => {
  const values = {
    dict: {},
    map: new Map(),
    list: [],
    text: "a",
    number: 1,
    fn() {},
    tag: new Tag("a"),
    html: new Markup("a"),
  };

  test.each(["constructor", "__proto__", "prototype", "__lookupGetter__", "toString", "call", "length", "invoke"])(
    "%s is undefined everywhere",
    (name) => {
      const owners = [
        ...Object.keys(values),
        "range",
        "tag.shout",
        "text.upper",
        "self",
        "namespace()",
        "cycler(1)",
        "m",
        "{}",
      ];
      const ways = owners.flatMap((owner) => [`${owner}.${name}`, `${owner}[name]`, `${owner}|attr(name)`]);
      const template = `{% macro m() %}{% endmacro %}{{ [${name}, ${ways}]|select('defined')|list }}`;
      expect(render(template, { ...values, name })).toBe("[]");
    },
  );

  test("__proto__ is a key like any other", () => {
    const dict = {};
    const template = "{% do dict.update({'__proto__': {'a': 1}}) %}{% set __proto__ = 2 %}{{ dict }}{{ __proto__ }}";
    expect(render(template, { dict })).toBe("{'__proto__': {'a': 1}}2");
    expect(Object.getPrototypeOf(dict)).toBe(Object.prototype);
  });
});

describe("errors", () => {
  test("give the line and its text, and the nearest filter", () => {
    expect(faultOf(() => render("one\r\n  {{ 'a'|stiptags }}\r\n"))).toMatchObject({
      message: 'Unknown filter "stiptags"',
      file: "main",
      line: 2,
      excerpt: "  {{ 'a'|stiptags }}",
      fix: expect.stringContaining('"striptags"'),
    });
  });

  test.each([
    ["{{ post.author.name }}", '"post.author" is undefined', 1],
    ["{% if a %}\n{% elif b.c %}{% endif %}", '"b" is undefined', 2],
    ["a\n{% block b %}\nc", 'This "block" is never closed', 2],
    ["a\n{{ b\n\n", "This tag is never closed", 2],
    ["\n{% assets 'x' %}{% endassets %}", 'Unknown tag "assets"', 2],
    ["{{ LIMIT >= 0 }}", '"LIMIT" is undefined', 1],
    ["{{ later() }}", "returned a promise", 1],
    ["\n{% include 'main' %}", "nested more than 250 deep", 2],
    ["{% extends 'main' %}", "nested more than 250 deep", 1],
    ["{% macro m() %}\n{{ m() }}{% endmacro %}{{ m() }}", "nested more than 250 deep", 2],
    ["{% set l = [] %}{% do l.append(l) %}{{ l }}", "contains itself", 1],
    ["{{ range(10 ** 9) }}", "over the limit of 10000000", 1],
    [`{{ ${"(".repeat(101)}1${")".repeat(101)} }}`, "nested more than 100 deep", 1],
    ["{% if a %}".repeat(101), "nested more than 100 deep", 1],
  ])("%.50s", (template, message, line) => {
    const context = { post: {}, later: () => Promise.reject(new Error("late")) };
    expect(faultOf(() => render(template, context))).toMatchObject({ message: expect.stringContaining(message), line });
  });

  test("a filter's own error keeps its message and fix, and the environment stays usable", () => {
    const jinja = environment({ main: "{% macro m(n) %}\n{{ m(n - 1) if n else x|f }}{% endmacro %}{{ m(200) }}" });
    jinja.addFilter("f", (value) => {
      if (!value) throw new TextError("No value", { fix: "Give one" });
      return value;
    });
    expect(faultOf(() => jinja.render("main", {}))).toMatchObject({
      message: "No value",
      fix: "Give one",
      file: "main",
      line: 2,
    });
    expect(jinja.render("main", { x: "ok" })).toBe("ok");
  });

  test("any run of tokens renders, or fails with a foreseen error and a line", () => {
    const word = fc.constantFrom(
      ..."x xs d 1 'a' ( ) [ ] { } , . : | = == * ** - ~ % in is not if else or upper sort none loop recursive".split(
        " ",
      ),
    );
    const words = fc.array(word, { maxLength: 5 }).map((all) => all.join(" "));
    const name = fc.constantFrom(
      ..."if for set with macro call block filter trans include do else endif endfor".split(" "),
    );
    const tag = fc.oneof(
      words.map((code) => `{{ ${code} }}`),
      fc.tuple(name, words).map(([tag, code]) => `{% ${tag} ${code} %}`),
      fc.tuple(name, words, words).map(([tag, code, inner]) => `{% ${tag} ${code} %}{{ ${inner} }}{% end${tag} %}`),
    );
    const property = fc.property(fc.array(tag, { minLength: 1, maxLength: 2 }), (tags) => {
      try {
        return typeof render(tags.join(""), { x: 1, xs: [1], d: {} }) === "string";
      } catch ({ fault }) {
        return fault.line === 1 && !fault.stack;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test("any text in a string literal or outside tags comes out as it is", () => {
    const text = fc.string({ unit: fc.constantFrom(..."a\\'\"`$}%#\u2028😀\0 ") });
    const property = fc.property(text, (one) => render(`${one}{{ '${one.replace(/['\\]/g, "\\$&")}' }}`) === one + one);
    fc.assert(property, { seed: 1 });
  });
});

describe("JINJA_ENVIRONMENT", () => {
  test.each([
    [{ trim_blocks: false, LSTRIP_BLOCKS: false }, " {% if 1 %}\na{% endif %}", " \na"],
    [{ keep_trailing_newline: true, newline_sequence: "\r\n" }, "a\n", "a\r\n"],
    [
      { block_start_string: "<%", block_end_string: "%>", variable_start_string: "<%=", variable_end_string: "%>" },
      "<% if 1 %><%= 2 %>{{<% endif %>",
      "2{{",
    ],
    [{ autoescape: true }, "{{ '<' }}", "&lt;"],
    [{ autoescape: (name) => name === "other" }, "{{ '<' }}", "<"],
    [{ undefined: "ChainableUndefined" }, "{{ a.b['c']|default('d') }}", "d"],
    [{ undefined: "StrictUndefined" }, "{{ a|default('d') }}{{ a is defined }}{{ 1 if 0 }}", "dFalse"],
    [{ extensions: ["jinja2.ext.i18n", "jinja2.ext.do"], cache_size: 1 }, "a", "a"],
  ])("%j", (options, template, expected) => {
    expect(render(template, {}, options)).toBe(expected);
  });

  test.each(["{{ a }}", "{% if a %}{% endif %}", "{% for x in a %}{% endfor %}", "{{ a|upper }}"])(
    "strict: %s",
    (template) => {
      expect(() => render(template, {}, { undefined: "StrictUndefined" })).toThrow('"a" is undefined');
    },
  );

  test("what cannot be honoured gets a warning", () => {
    const warnings = [];
    environment({}, { extensions: ["webassets.ext.jinja2.AssetsExtension"], finalize() {} }, (text) =>
      warnings.push(text),
    );
    expect(warnings).toEqual([expect.stringContaining("AssetsExtension"), expect.stringContaining("finalize")]);
  });
});

describe("autoescape", () => {
  const title = (html) => ({ title: new Markup(html, "inline") });
  const context = {
    ...title("<em>A</em> &amp; B & <img src=x>"),
    content: new Markup("<p>Text</p>", "field"),
    text: "<&>",
  };
  const inBody = "<em>A</em> &amp; B &amp; &lt;img src=x&gt;";
  const asText = "A &amp; B &amp; &lt;img src=x&gt;";

  test("without it, fields and titles are plain strings", () => {
    expect(render("{{ title }}|{{ content|e }}|{{ content + text }}|{{ [content]|map('e')|first }}", context)).toBe(
      "<em>A</em> &amp; B & <img src=x>|&lt;p&gt;Text&lt;/p&gt;|<p>Text</p><&>|&lt;p&gt;Text&lt;/p&gt;",
    );
  });

  test.each([
    ["{{ content }}{{ text }}{{ content ~ text }}", "<p>Text</p>&lt;&amp;&gt;<p>Text</p>&lt;&amp;&gt;"],
    ["<h1>{{ title }}</h1>{{ title|e }}", `<h1>${inBody}</h1>${inBody}`],
    [
      `<a x="a>b" title="{{ title }}" y='{{ title|e }}'>{{ title }}`,
      `<a x="a>b" title="${asText}" y='${asText}'>${inBody}`,
    ],
    ["<TITLE>{{ title ~ ' | ' ~ text }}</TITLE>{{ title }}", `<TITLE>${asText} | &lt;&amp;&gt;</TITLE>${inBody}`],
    ["<!-- <title> --><script>a<b</script>{{ title }}", `<!-- <title> --><script>a<b</script>${inBody}`],
    ["{{ title|striptags }}|{{ title|striptags|e }}", "A &amp; B &amp;|A &amp; B &amp;"],
    ["{{ title|lower }}", inBody.toLowerCase()],
    ["{{ title|truncate(6, true, '…', 0) }}", "A &amp; B…"],
    ["{{ title|replace('B', '<br>'|safe) }}", inBody.replace("B", "<br>")],
    ["{% set t %}{{ title }}{% endset %}{{ t|striptags }}|{{ t[:0] }}{{ t }}", `${asText}|${inBody}`],
  ])("%s", (template, expected) => {
    expect(renderAuto(template, context)).toBe(expected);
  });

  test.each([
    ['<span class="caps">HTML</span>&nbsp;"x"', '<span class="caps">HTML</span>&nbsp;&#34;x&#34;'],
    ["<B>a<i>b</b>c</i><code>d", "<b>a<i>b</i></b>c&lt;/i&gt;<code>d</code>"],
    ['<em onclick="x">a</em><span>', "&lt;em onclick=&#34;x&#34;&gt;a&lt;/em&gt;&lt;span&gt;"],
  ])("the title %s", (html, expected) => {
    expect(renderAuto("{{ title }}", title(html))).toBe(expected);
  });

  test("striptags keeps what only looks like a tag in a title, and case filters keep entities", () => {
    expect(renderAuto("{{ title|striptags }}|{{ title|upper }}", title("a<b, Vec<T>&hellip; <em>x</em>"))).toBe(
      "a&lt;b, Vec&lt;T&gt;… x|A&lt;B, VEC&lt;T&gt;&hellip; <em>X</em>",
    );
  });

  test("no title can leave an attribute or leave a tag open", () => {
    const piece = fc.constantFrom(
      "<em>",
      "</em>",
      "<b>",
      "</b>",
      '<span class="amp">',
      "</span>",
      "<script>",
      ..."<>\"'&a= ",
    );
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const page = renderAuto('<a title="{{ title }}">{{ title }}', title(pieces.join("")));
      let [, body] = /^<a title="[^<>"']*">(.*)$/.exec(page);
      for (const _ of pieces) body = body.replace(/<(em|b|span)(?: class="amp")?>[^<>"']*<\/\1>/, "");
      expect(body).toMatch(/^[^<>"'\ufdd0-\ufdef]*$/);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("templates with and without it work together", () => {
    const macro = "{% macro m(x) %}<i>{{ x }}</i>{% endmacro %}";
    const base = "<title>{% block t %}<&{{ text }}{% endblock %}</title>";
    const jinja = environment({
      macros: macro,
      "macros.auto": macro,
      base,
      "base.auto": base,
      "part.auto": "{{ t }}{{ text }}",
      "child.auto":
        "{% extends 'base' %}{% from 'macros' import m %}{% block t %}{{ title }}{{ super() }}{{ m(content) }}{% endblock %}",
      child: "{% extends 'base.auto' %}{% block t %}{{ text }}{{ super() }}{% endblock %}",
      plain:
        "{% from 'macros.auto' import m %}{% set t = title %}{{ m(content) }}{{ m(text) }}{% include 'part.auto' %}",
    });
    expect(jinja.render("child.auto", context)).toBe(`<title>${asText}<&<&><i><p>Text</p></i></title>`);
    expect(jinja.render("child", context)).toBe("<title><&><&&lt;&amp;&gt;</title>");
    expect(jinja.render("plain", context)).toBe(`<i><p>Text</p></i><i>&lt;&amp;&gt;</i>${inBody}&lt;&amp;&gt;`);
  });
});

describe("remember", () => {
  test("renders once for each set of values that its body reads", () => {
    const seen = [];
    const note = (value) => seen.push(value) && value;
    const site = environment({
      main: "{% remember %}{{ note(a) }}{% if a %}{{ b }}{% endif %}{% endremember %}{{ c }}",
    });
    const pages = [
      [0, "x", 1],
      [0, "y", 2],
      [1, "x", 3],
      [1, "y", 4],
      [1, "x", 5],
    ].map(([a, b, c]) => site.render("main", { note }, { a, b, c }));
    expect(pages).toEqual(["01", "02", "1x3", "1y4", "1x5"]);
    expect(seen).toEqual([0, 1, 1]);
  });

  test("gives what its body alone gives", () => {
    const parts = ["{{ a }}", "{{ b }}", "{{ c if a }}", "{% set a = b %}", '{% include "part" %}', "{{ item }}"];
    const values = fc.record({ a: fc.nat(2), b: fc.nat(2), c: fc.nat(2) });
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...parts)), fc.array(values), (body, pages) => {
        const within = (tag) => `{% for item in [c, 1] %}{% ${tag} %}${body.join("")}{% end${tag} %}{% endfor %}`;
        const site = environment({ remember: within("remember"), with: within("with"), part: "{{ b or c }}" });
        for (const page of pages) expect(site.render("remember", page)).toBe(site.render("with", page));
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test("shows the blocks of each template, and must be closed", () => {
    const child = (text) => `{% extends "base" %}{% block b %}${text}{% endblock %}`;
    const base = "{% remember %}{% block b %}{% endblock %}{% endremember %}";
    const site = environment({ base, one: child(1), two: child(2) });
    expect(["one", "two"].map((name) => site.render(name, {}))).toEqual(["1", "2"]);
    expect(faultOf(() => render("\n{% remember %}"))).toMatchObject({ line: 2, fix: "Add {% endremember %}" });
  });
});
