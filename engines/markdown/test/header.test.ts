import { splitHeader } from "@site/markdown";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";

const fenced = (header) => splitHeader(`---\n${header}\n---\nBody`);
const seeded = { seed: 1, numRuns: 300 };

describe("Key: value lines", () => {
  test("end at a blank line, and may have blank lines above", () => {
    expect(splitHeader("\n \nTITLE:  A: b \nDraft: False\nEmpty:\n\nBody\n")).toEqual({
      metadata: { title: "A: b", draft: "False", empty: "" },
      body: "Body\n",
      bodyLine: 7,
      format: "fields",
    });
  });

  test("end at a line that is no field, and keep it", () => {
    expect(splitHeader("Title: A\n...and so on\nSlug: b").body).toBe("...and so on\nSlug: b");
    expect(splitHeader("Title: A\n-----\nBody").body).toBe("Body");
  });

  test("may go on and repeat", () => {
    const text = "Title: A\n    b\nSlug: c\nSlug: d\nTags: e, f\n\tg\nAuthors: One, A; Two, B\nAuthors: C\nX: 1\nX: 2";
    expect(splitHeader(text).metadata).toEqual({
      title: "A b",
      slug: "c",
      tags: ["e", "f", "g"],
      authors: ["One, A", "Two, B", "C"],
      x: ["1", "2"],
    });
  });

  test("are all that is read without yaml", () => {
    expect(splitHeader('---\ntitle: "A"\ntags: [a, b]\n---\nBody', { yaml: false })).toMatchObject({
      metadata: { title: '"A"', tags: "[a, b]" },
      body: "Body",
      format: "fields",
    });
  });
});

describe("YAML", () => {
  test("keeps its types, except for dates", () => {
    expect(fenced("Date: 2020-01-01\nday: 2020-01-02\nN: 3\nok: true\nmap: {Key: [1]}\nsummary: >\n  a\n  b")).toEqual({
      metadata: { date: "2020-01-01", day: "2020-01-02", n: 3, ok: true, map: { Key: [1] }, summary: "a b\n" },
      body: "Body",
      bodyLine: 11,
      format: "yaml",
    });
  });

  test.each(["1984", "No", "007", "1.10", "true", "null", "0x10", "[Draft]"])("keeps the spelling of %s", (title) => {
    expect(fenced(`title: ${title}`).metadata.title).toBe(title);
    expect(fenced(`title: ${title}\nother: {}`).metadata.title).toBe(title);
  });

  test("keeps the spelling of slugs and tags", () => {
    expect(fenced("slug: 007\ntags:\n- 3.10\nsave_as:").metadata).toEqual({ slug: "007", tags: ["3.10"], save_as: "" });
  });

  test("may be empty, and may have Windows line ends", () => {
    expect(splitHeader("---\n---\nBody")).toMatchObject({ body: "Body", bodyLine: 3, format: "yaml" });
    expect(splitHeader("---\r\ntitle: A\r\n---\r\nBody")).toMatchObject({ metadata: { title: "A" }, body: "Body" });
  });

  test("falls back to fields where it is not valid, and keeps the lists beside them", () => {
    expect(fenced("title: A: b\n\nsummary: *so* good\ntags: [c, d]\nauthors:\n  - E")).toMatchObject({
      metadata: { title: "A: b", summary: "*so* good", tags: ["c", "d"], authors: ["E"] },
      body: "Body",
      format: "fields",
    });
    expect(fenced("x: a\nx: b").metadata).toEqual({ x: ["a", "b"] });
  });

  test("names a line that is neither", () => {
    expect(() => fenced("date: 2020\ntitle: A: b\nstray words")).toThrow(
      expect.objectContaining({ fault: expect.objectContaining({ line: 4, excerpt: "stray words" }) }),
    );
  });

  test("takes aliases, but no bomb and no loop", () => {
    expect(fenced("a: &a {b: 1}\n<<: *a").metadata).toEqual({ a: { b: 1 }, b: 1 });
    const levels = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n},`.repeat(9)}]`);
    expect(() => fenced(`k0: &k0 [x]\n${levels.join("\n")}`)).toThrow("aliases");
    expect(() => fenced("a: &a [*a]")).toThrow("aliases");
  });

  test.each(["[", "- ", "{a: "])("refuses %j nested past the limit", (opener) => {
    expect(() => fenced(`a:\n  ${opener.repeat(20000)}`)).toThrow("more than 100 levels");
  });

  test("reads back what a YAML writer wrote", () => {
    const values = fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.array(fc.string()));
    fc.assert(
      fc.property(fc.dictionary(fc.constantFrom("a", "b", "c"), values), (data) => {
        expect(fenced(stringify(data)).metadata).toEqual(data);
      }),
      seeded,
    );
  });

  test("reads a simple header as it reads any other", () => {
    const parts = fc.constantFrom(..."a 1 . , - : # \" [ ] ' é true null e3".split(" "), " ");
    const values = fc.array(parts, { maxLength: 6 }).map((value) => value.join(""));
    fc.assert(
      fc.property(fc.constantFrom("title", "tags", "x"), values, (key, value) => {
        // A comment takes the header off the quick path.
        expect(fenced(`${key}: ${value}`).metadata).toEqual(fenced(`${key}: ${value}\n# comment`).metadata);
      }),
      seeded,
    );
  });
});

test.each(["", "Just text\n\nKey: value", "---\nA rule, then a heading\n---\n", "\n\n# Heading"])(
  "%j has no header",
  (text) => expect(splitHeader(text)).toEqual({ metadata: {}, body: text, bodyLine: 1, format: "none" }),
);
