import { createMarkdown } from "@site/markdown";
import { expect, test } from "vitest";

const FILES = {
  "parts/a.md": "*A*\r\n",
  "parts/outer.md": "({!a.md!})",
  "parts/lines.txt": "1\n2\n3\n4\n",
  "parts/code.py": "0\n    # --8<-- [start:main]\n    a\n      b\n    # --8<-- [end:main]\n9\n",
  "parts/self.md": "x {!self.md!}",
};

function render(extension, text, options = {}) {
  const notes = [];
  const markdown = createMarkdown("pelican", {
    extension_configs: { [extension]: { base_path: "parts", ...options } },
  });
  const html = markdown(text, {
    firstLine: 5,
    readFile: (path) => FILES[path.replaceAll("\\", "/")],
    note: ({ line, message }) => notes.push(`${line}: ${message}`),
  });
  return { html, notes };
}

test.each([
  ["mdx_include", "a {! a.md | utf-8 !} \\{! a.md !}", "<p>a <em>A</em> {! a.md !}</p>"],
  ["mdx_include", "{! outer.md !} {!- outer.md !}", "<p>(<em>A</em>) ({!a.md!})</p>"],
  ["mdx_include", "{! lines.txt [ln:3-,1] !}", "<p>3\n4\n1</p>"],
  ["markdown_include.include", "{!lines.txt!lines=1 3-4}", "<p>1\n3\n4</p>"],
  ["pymdownx.snippets", '--8<-- "a.md"\n;--8<-- "a.md"', '<p><em>A</em>\n--8&lt;-- "a.md"</p>'],
  ["pymdownx.snippets", "--8<--\nlines.txt:2:3\n; a.md\nlines.txt:-1\n--8<--", "<p>2\n3\n4</p>"],
  ["pymdownx.snippets", '    --8<-- "code.py"', "<pre><code>0\n    a\n      b\n9\n</code></pre>"],
  ["pymdownx.snippets", '--8<-- "code.py:main"', "<p>a\n  b</p>", { dedent_subsections: true }],
  ["pymdownx.snippets", "b", "<p>b</p>\n<p><em>A</em></p>", { base_path: ["none", "parts"], auto_append: ["a.md"] }],
  ["del_ins", "~~a~~ ++b++", "<p><del>a</del> <ins>b</ins></p>"],
  ["pymdownx.smartsymbols", "(c) --> 2/3 2nd 11/2", "<p>© → ⅔ 2<sup>nd</sup> 11/2</p>"],
])("%s: %j", (extension, text, html, options = {}) => {
  expect(render(extension, text, options)).toEqual({ html, notes: [] });
});

test("tells the line of each file that it leaves out", () => {
  expect(render("mdx_include", "{!lines.txt!}\n{!none.md!}\n{!self.md!}\n{!https://a.org/b!}").notes).toEqual([
    '6: There is no file "none.md" to include.',
    '7: "self.md" includes itself.',
    expect.stringMatching(/^8: .* network/),
  ]);
  expect(render("pymdownx.snippets", '--8<-- "code.py:none"').notes).toEqual(['5: "code.py" has no section "none".']);
});

test("refuses files that multiply", () => {
  const readFile = (path) => (path.length > 30 ? "" : `{!${path}a!}{!${path}b!}`);
  expect(() => createMarkdown("pelican", { extensions: ["mdx_include"] })("{!a!}", { readFile })).toThrow("1000 files");
});
