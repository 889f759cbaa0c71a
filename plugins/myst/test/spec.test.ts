import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseFragment } from "parse5";
import { beforeAll, expect, test } from "vitest";
import { readAll } from "./support.ts";

const examples = createRequire(import.meta.url)("myst-spec/dist/myst.tests.json").filter(({ html }) => html);
const isCommonMark = ({ title }) => /^(cmark_spec|commonmark)/.test(title);

const BLOCK = /^(?:p|div|aside|h\d|[uod]l|li|pre|hr|blockquote|fig\w+|section|t(?:able|head|body|[rhd])|#comment)$/;

const attributesOf = (node) => Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value]));
const hasClass = (node, name) => attributesOf(node).class?.split(" ").includes(name);
const textOf = (node) => (hasClass(node, "linenos") ? "" : (node.value ?? node.childNodes?.map(textOf).join("") ?? ""));

/** One spelling for HTML that differs only in the ways that the README calls insignificant. */
function canonical(node) {
  if (node.nodeName === "#text")
    return JSON.stringify(node.value.replace(/[ \t\n]+/g, " "))
      .slice(1, -1)
      .replaceAll("<", "&lt;");
  if (node.nodeName === "#comment") return `\0<!--${node.data.replace(/&#x3E;|&gt;/g, ">")}-->\0`;
  const inner = () => node.childNodes.map(canonical).join("");
  if (!node.tagName || hasClass(node, "highlight")) return inner();
  if (hasClass(node, "eqno") || (node.parentNode.tagName === "pre" && node.tagName === "span" && !textOf(node)))
    return "";

  const attributes = attributesOf(node);
  let content =
    node.tagName === "code" && node.parentNode.tagName === "pre"
      ? JSON.stringify(textOf(node).replace(/\n$/, ""))
      : inner();
  if (hasClass(node, "math")) {
    attributes.class = attributes.class.replace("math ", "");
    content = content.slice(3, -3);
  }
  if (attributes.alt === "") delete attributes.alt;
  if (hasClass(node, "sr-only")) delete attributes.hidden;
  if (attributes.id) attributes.id = attributes.id.replaceAll(" ", "-");
  const tag = node.tagName === "aside" && hasClass(node, "admonition") ? "div" : node.tagName;
  const edge = BLOCK.test(tag) ? "\0" : "";
  const after = hasClass(node, "caption-number") || tag === "br" ? "\0" : edge;
  return `${edge}<${tag} ${JSON.stringify(Object.entries(attributes).sort())}>${edge}${content}${edge}</${tag}>${after}`;
}

const normal = (html) => canonical(parseFragment(html.trim())).replace(/ ?\0[ \0]*/g, "");

let different = [];
beforeAll(async () => {
  const results = await readAll(examples.map(({ myst }) => myst));
  different = examples.filter(({ html }, index) => normal(html) !== normal(results[index]));
});

test("the comparison sees differences in text, elements, attributes and code", () => {
  expect(normal('<p class="a" id="b">x &#x3C;</p>\n')).toBe(normal('<p id="b" class="a">x &lt;</p>'));
  for (const other of [
    "<p>a <i>b</i></p>",
    "<p>a<em>b</em></p>",
    '<p id="x">a <em>b</em></p>',
    "<p>a <em>c</em></p>",
  ]) {
    expect(normal(other)).not.toBe(normal("<p>a <em>b</em></p>"));
  }
  expect(normal("<pre><code> a</code></pre>")).not.toBe(normal("<pre><code>  a</code></pre>"));
});

test("at least 90% of the examples give the expected HTML", () => {
  expect(different.length / examples.length).toBeLessThan(0.1);
});

test("the README has the figures, and lists exactly the examples that differ", () => {
  const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");
  const section = readme.slice(readme.indexOf("## The MyST specification"));
  const listed = [...section.matchAll(/“(.+?)”/g)].map(([, title]) => title);
  expect(listed.sort()).toEqual(different.map(({ title }) => title.slice(title.indexOf(": ") + 2)).sort());
  for (const part of [() => true, (example) => !isCommonMark(example)]) {
    const total = examples.filter(part).length;
    expect(section).toContain(`${total - different.filter(part).length} of the ${total}`);
  }
});
