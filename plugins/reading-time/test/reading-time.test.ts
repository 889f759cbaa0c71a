import { buildSite } from "@site/core/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasProgram } from "../../../test/support/programs.ts";

const words = (count) => "word ".repeat(count);
const post = (body, header = "") => `Title: A\nDate: 2020-01-01\n${header}\n${body}`;

/** Reads `.txt` files as HTML, untouched. */
const rawReader = {
  initialize(_settings, host) {
    host.hooks.readers_init.tap("raw", (readers) => {
      readers.add({
        name: "raw",
        extensions: ["txt"],
        read: ({ path, text }) => ({
          metadata: { title: path.split(/[\\/]/).at(-1), date: "2020-01-01" },
          content: text,
        }),
      });
    });
  },
};

/** At one word a minute, the minutes are the words. */
async function countWords(texts) {
  const files = Object.fromEntries(texts.map((text, index) => [`content/${1000 + index}.txt`, text]));
  const { site } = await buildSite({ files, plugins: [rawReader, "reading-time"], settings: { READING_SPEED: 1 } });
  return site.contents.map((content) => content.metadata.reading_minutes);
}

test("articles and pages of every reader have the time and the number in templates", async () => {
  const { outputs } = await buildSite({
    plugins: ["reading-time"],
    theme: "theme",
    files: {
      "theme/templates/article.html": "{{ article.reading_time }}|{{ article.reading_minutes + 1 }}",
      "theme/templates/page.html": "{{ page.reading_time }}",
      "content/a.md": post(words(1201)),
      "content/pages/exact.md": `Title: Exact\n\n${words(200)}`,
      "content/pages/empty.md": "Title: Empty\n\n",
      "content/pages/web.html": `<html><head><title>Web</title></head><body>${words(201)}</body></html>`,
    },
  });
  expect(outputs["a.html"]).toBe("7 minutes|8");
  expect(outputs["pages/exact.html"]).toBe("1 minute");
  expect(outputs["pages/empty.html"]).toBe("1 minute");
  expect(outputs["pages/web.html"]).toBe("2 minutes");
});

test.each([
  [{ READING_SPEED: 100 }, "", "4 minutes", 4],
  [{ READING_SPEED: "50" }, "", "8 minutes", 8],
  [{ CALCULATE_READING_TIME: false }, "", undefined, undefined],
  [{}, "Reading_time: 12\n", "12 minutes", 12],
  [{}, "Reading_time: 9 min\n", "9 min", 9],
  [{}, "Reading_time: an evening\n", "an evening", 2],
])("with %j and the header %j, 400 words take %s", async (settings, header, time, minutes) => {
  const { site } = await buildSite({
    plugins: ["reading-time"],
    settings,
    files: { "content/a.md": post(words(400), header) },
  });
  const { reading_time, reading_minutes } = site.articles[0].metadata;
  expect([reading_time, reading_minutes]).toEqual([time, minutes]);
});

test.each([0, -5, "fast"])("a speed of %j is refused", async (READING_SPEED) => {
  await expect(buildSite({ plugins: ["reading-time"], settings: { READING_SPEED }, files: {} })).rejects.toThrow(
    /READING_SPEED.*words a minute/,
  );
});

test("only what a reader sees is counted", async () => {
  const cases = [
    ["<p>one</p><p>two</p><ul><li>three</li><li>four<br>five</li></ul>", 5],
    ['un<em>believ</em>able <a href="x" title="a > b c">link</a>', 2],
    ["one two<script>let a = 1 < 2;</script><style>p { x: y }</style><!-- a b --><svg><text>c d</text></svg>", 2],
    ["don't - stop &amp; go&nbsp;on, caf&eacute;s — 3.14 🎉", 6],
    ["a < b and c", 4],
    ["Привет, мир! 안녕하세요 세계", 4],
    ["今天天气很好。我们去公园吧！", 6],
    ["これはNode.jsの<ruby>本<rt>ほん</rt></ruby>です。𠮷", 5],
    ["สวัสดีครับ", 2],
  ];
  expect(await countWords(cases.map(([html]) => html))).toEqual(cases.map(([, count]) => count));
});

test("markup around words never changes their count", async () => {
  const wrap = fc.constantFrom(
    "$",
    "<em>$</em>",
    '<a href="/a b">$</a>',
    "$<!-- x y -->",
    '$<img alt="x > y">',
    "($),",
  );
  const word = fc
    .tuple(wrap, fc.stringMatching(/^[a-zéж0-9]{1,8}$/))
    .map(([around, text]) => around.replace("$", text));
  const samples = fc.sample(fc.array(word, { minLength: 1, maxLength: 30 }), { numRuns: 60, seed: 1 });
  expect(await countWords(samples.map((list) => list.join(" ")))).toEqual(samples.map((list) => list.length));
});

describe.each(["myst", ...(hasProgram("pandoc") ? ["pandoc"] : [])])("the %s reader alone", (reader) => {
  const files = { "content/a.md": `---\ntitle: A\ndate: 2020-01-01\n---\n\n${"word ".repeat(250)}` };
  const timeWith = async (settings) =>
    (await buildSite({ files, settings, plugins: [reader] })).site.articles[0].metadata.reading_time;

  test("gives the time only when CALCULATE_READING_TIME asks", async () => {
    expect(await timeWith({})).toBeUndefined();
    expect(await timeWith({ CALCULATE_READING_TIME: true })).toBe("2 minutes");
    expect(await timeWith({ CALCULATE_READING_TIME: true, READING_SPEED: "250" })).toBe("1 minute");
    await expect(timeWith({ CALCULATE_READING_TIME: true, READING_SPEED: "fast" })).rejects.toThrow("READING_SPEED");
  });
});
