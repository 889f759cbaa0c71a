// Pelican counts words within each span, so a summary ends at its word only if code is split where Pygments splits it.
import { createMarkdown } from "@site/markdown";
import { cutAfterWords, plainText } from "@site/text";
import { expect, test } from "vitest";

const pelican = createMarkdown("pelican");

// `end` is the text of Pelican 4.11's summary of `words` words.
test.each([
  ["python", 'print("a\\nb-c %sx" % d-e, f)', 7, 'print("a\\nb-c %sx" % d'],
  ["bash", "git log --max-count=1x a-b 2nd | wc", 6, "git log --max-count=1x a-b 2nd"],
  ["js", "const a = b-c; f(10px, d)", 7, "const a = b-c; f(10px"],
  ["yaml", "api-version: foo-bar v1\nk: [a-b, c]", 5, "api-version: foo-bar v1 k: [a-b"],
  ["css", "a-b { margin-top: 10px 2em }", 4, "a-b { margin-top: 10px"],
  ["c", '#include <a-b.h>\nf("x\\ty", i-1);', 7, '#include <a-b.h> f("x\\ty'],
  ["", "var a-b = 'c-d' # e-f", 5, "var a-b = 'c-d' # e-f"],
  ["", "plain well-known words here", 3, "plain well-known words"],
])("%s: %j", (language, code, words, end) => {
  const html = pelican(`\`\`\`${language}\n${code}\n\`\`\`\n\nOne two three.`);
  expect(plainText(cutAfterWords(html, words, ""))).toBe(end);
});

test("colours code without a language only where the guess is sure, and only if asked to guess", () => {
  expect(pelican("    #!/bin/sh\n    cd a")).toContain('<span class="nb">cd');
  expect(pelican("    $ cd a")).toContain('<span class="nb">cd');
  expect(pelican("    var a-b")).not.toContain("<span class");
  const modest = createMarkdown("pelican", { extension_configs: { codehilite: { guess_lang: false } } });
  expect(modest("    $ cd a")).not.toContain("<span class");
});
