import { execFileSync } from "node:child_process";
import { decodeEntities } from "@site/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { highlight, knowsLanguage } from "../dist/highlight/highlight.js";

const visible = (html) => decodeEntities(html.replace(/<span class="\w+">|<\/span>/g, ""));
const spans = (code, language) =>
  [...highlight(code, language).matchAll(/<span class="(\w+)">([^<]*)/g)].map(
    ([, name, text]) => `${name}:${decodeEntities(text)}`,
  );

describe("class names", () => {
  test.each([
    [
      "python",
      "from a import b\n@c\ndef f(self): return 'x' in 1.5 # z",
      "kn:from|nd:@c|k:def|nf:f|bp:self|s1:'x'|ow:in|mf:1.5|c1:# z",
    ],
    ["JS", 'const a = "b"; /* c */', 'kd:const|nx:a|o:=|s2:"b"|p:;|cm:/* c */'],
    ["python", 'f"a{b}\\n" % "%s"', 'sa:f|s2:"a|si:{|n:b|se:\\n|si:%s'],
    ["js", `\`a\${new B}\` / /c/g`, "sb:`a|si:${|ow:new|nx:B|o:/|sr:/c/g"],
    ["yaml", "a: b-c # d\ne: |\n  f: g\nh: [i]", "nt:a|l:b-c|c1:# d|no:  f: g|nt:h|nv:i"],
    ["toml", '[a]\nb-c = [1, "d"]', 'k:[a]|n:b-c|mi:1|s2:"d"'],
    ["ini", "[a]\nb = c d", "k:[a]|na:b|s:c d"],
    ["xml", '<a b="c"/>', 'nt:<a|na:b=|s:"c"'],
    ["c", "#include <a.h>\nint f() { g(); }", "cp:#include|cpf:<a.h>|nf:f|n:g"],
    ["java", "public void f() { a.b(); }", "kd:public|kt:void|nf:f|na:b"],
    ["go", "func f() { len(a) }", "kd:func|nx:f|nb:len"],
    ["rust", "fn f(a: B) { println!(); }", "k:fn|nf:f|nc:B|fm:println!"],
    ["ruby", 'def f; @a = "#{B}"; end', "nf:f|vi:@a|si:#{|k:end"],
    ["r", "a <- f.g(TRUE)", "n:a|o:<-|nf:f.g|kc:TRUE"],
    ["sql", "select a from b -- c", "k:select|n:a|c1:-- c"],
    ["ts", "let a: B", "kd:let|nx:a|kt:B"],
    ["asm", "a: mov %rax, b # c", "nl:a:|nf:mov|nv:%rax|no:b|c1:# c"],
    ["c++", "int a = 1;", "kt:int|mi:1"],
    ["sh", "echo $HOME", "nb:echo|nv:$HOME"],
    ["json", '{"a": true}', 'nt:"a"|kc:true'],
    ["css", "p { color: red }", "nt:p|k:color"],
    ["diff", "-a\n+b\n", "gd:a|gi:b"],
    ["html", '<a href="x">t</a><script>if (a) b</script>', "nt:a|na:href|k:if"],
    ["html+jinja", "<b>{% if a %}</b>", "nt:b|cp:{%|k:if|nv:a"],
    ["php", "return $a;", "k:return|nv:$a"],
    ["console", "me@host:~$ echo a \\\n  $B\nif only", "gp:me@host:~$ |nb:echo|nv:$B|go:if only"],
    ["pycon", ">>> if a:\n...     pass\nif", "gp:>>> |k:if|gp:... |k:pass|go:if"],
    ["ipython", "In [1]: pass\nOut[1]: 2", "gp:In [1]: |k:pass|go:Out[1]: 2"],
    ["IPython3", "pass", "k:pass"],
  ])("%s", (language, code, expected) => {
    expect(spans(code, language)).toEqual(expect.arrayContaining(expected.split("|")));
  });
});

test("knows Pygments' names in any case", () => {
  const names = "py3 Python3 pycon ipython console shell-session sh js C++ c# html+jinja css+php text rst make";
  expect(names.split(" ").filter((name) => !knowsLanguage(name))).toEqual([]);
  expect(["nonesuch", "", "constructor", "meta", "../core", "+"].filter(knowsLanguage)).toEqual([]);
});

test("only escapes plain text and unknown languages", () => {
  for (const language of ["text", "nonesuch", undefined])
    expect(highlight("if <a> &", language)).toBe("if &lt;a&gt; &amp;");
});

test("keeps the text, and ends every span on its line", () => {
  const bits = [
    '"',
    "'",
    '"""',
    "\n",
    "\r\n",
    " ",
    "/*",
    "*/",
    "<a b=",
    ">",
    "&amp;",
    "{{",
    "}}",
    "<?php ",
    "?>",
    "$ ",
  ];
  const code = fc.array(fc.constantFrom(...bits, ">>> ", "\\", "#", "if", "$&", "`${", "😀", "___PHP0___", "<!--"));
  const language = fc.constantFrom(
    ..."python js jsx html jinja php bash console pycon yaml md diff ts css c java go rust ruby r sql xml toml ini json".split(
      " ",
    ),
  );
  const property = fc.property(code, language, (parts, name) => {
    const html = highlight(parts.join(""), name);
    expect(visible(html)).toBe(parts.join(""));
    expect(html).not.toMatch(/<span[^>]*>[^<]*\n/);
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});

test.each(["python", "lua"])("colours long %s to its end", (language) => {
  const code = `${"a = 1\n".repeat(9000)}${"1+".repeat(30_000)}\nreturn`;
  const html = highlight(code, language);
  expect(visible(html)).toBe(code);
  expect(html.endsWith('\n<span class="k">return</span>')).toBe(true);
});

test.each([
  ["kotlin", 'val a = "b c"\n/* d\ne */\nfun f(g: Int) = 12\n'],
  ["kotlin", `val a = 1\n/*\n${"fun in a long comment\n".repeat(200)}*/\n`],
  ["julia", `a = """\n${"if in a long string\n".repeat(200)}"""\n`],
])("colours each part of long %s as it does that part alone", (language, part) => {
  const times = Math.ceil(30_000 / part.length);
  expect(highlight(part.repeat(times), language)).toBe(highlight(part, language).repeat(times));
});

test("a language's result does not depend on those loaded before, and no global is left", () => {
  const module = new URL("../dist/highlight/highlight.js", import.meta.url);
  const run = (before) => {
    const script = `const { highlight } = await import(${JSON.stringify(module)});
      for (const name of ${JSON.stringify(before)}) highlight("a", name);
      const code = "<style>a{b:c}</style> /** @param {x} y */ /[a]+/; float4 console.log";
      console.log(["html", "js", "c", "css"].map((name) => highlight(code, name)), typeof Prism);`;
    return execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  };
  const alone = run([]);
  expect(run(["regex", "jsdoc", "js-extras", "css-extras", "opencl", "php"])).toBe(alone);
  expect(alone).toMatch(/undefined\n$/);
});
