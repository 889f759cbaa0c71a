import fc from "fast-check";
import { expect, test } from "vitest";
import { findAddresses, mayHaveLocalAddress, replaceAddresses } from "../src/addresses.ts";

const PIECES = [
  "<a",
  "<img",
  "<style>",
  "</style>",
  "<!--",
  "-->",
  ">",
  " href=",
  " srcset=",
  " style=",
  '"',
  "'",
  "url(",
  ")",
  "a.png",
  " 2x",
  ",",
  " ",
];
const markup = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(""));

test("in any markup, each address is found where it stands, in order, and the quick look misses none", () => {
  fc.assert(
    fc.property(markup, (html) => {
      const found = findAddresses(html);
      for (const [index, { text, start }] of found.entries()) {
        expect(html.startsWith(text, start)).toBe(true);
        expect(start + text.length).toBeLessThanOrEqual(found[index + 1]?.start ?? html.length);
      }
      expect(mayHaveLocalAddress(html) || !found.some(({ text }) => text.startsWith("a.png"))).toBe(true);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test.each([
  ['<img src="a">', '<img src="b c(%22\')">'],
  ['<img srcset="a 2x">', '<img srcset="b%20c%28%22%27%29 2x">'],
  ["<img src=a>", "<img src=b%20c%28%22%27%29>"],
])("a new address cannot break out of %s", (html, expected) => {
  expect(replaceAddresses(html, findAddresses(html), () => "b c(\"')")).toBe(expected);
});
