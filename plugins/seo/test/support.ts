import { buildSite } from "@site/core/testing";
import { parse } from "parse5";

export const SITEURL = "https://example.org/blog";

/** A source with a YAML header, in which any text can be written. */
export function post(fields, body = "Text") {
  const header = Object.entries({ date: "2020-01-02 03:04", ...fields });
  return `---\n${header.map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`).join("")}---\n${body}`;
}

/** Builds with a bare theme, whose head and body can be added to. */
export function build(files, settings = {}, { head = "", body = "", ...options } = {}) {
  const template = (item) =>
    `<!doctype html><html><head><title>{{ ${item}.title|e }}</title>${head}</head>\n<body><h1>{{ ${item}.title|e }}</h1>{{ ${item}.content }}${body}</body></html>`;
  return buildSite({
    plugins: ["seo"],
    theme: "theme",
    files: {
      "theme/templates/article.html": template("article"),
      "theme/templates/page.html": template("page"),
      ...files,
    },
    settings: { SITEURL, SITENAME: "Notes", TIMEZONE: "Europe/Paris", ...settings },
    ...options,
  });
}

const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join("");

/** Every element of that name, as an HTML parser finds it. */
export function findAll(root, name) {
  const node = typeof root === "string" ? parse(root) : root;
  return (node.childNodes ?? []).flatMap((child) => {
    const attributes = Object.fromEntries((child.attrs ?? []).map(({ name, value }) => [name, value]));
    const found = child.nodeName === name ? [{ ...attributes, text: textOf(child), childNodes: child.childNodes }] : [];
    return [...found, ...findAll(child, name)];
  });
}

export function readHead(html) {
  const [head] = findAll(html, "head");
  const metas = {};
  for (const { name, property, content } of findAll(head, "meta")) {
    metas[name ?? property] = [...(metas[name ?? property] ?? []), content];
  }
  return {
    metas,
    canonical: findAll(head, "link").flatMap((link) => (link.rel === "canonical" ? link.href : [])),
    data: findAll(html, "script").map((script) => JSON.parse(script.text)),
  };
}
