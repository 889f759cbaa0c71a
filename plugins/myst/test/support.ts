import { buildSite } from "@site/core/testing";

export const ALL_EXTENSIONS = [
  ..."amsmath attrs_block attrs_inline dollarmath fieldlist html_admonition linkify".split(" "),
  ..."replacements smartquotes strikethrough substitution tasklist".split(" "),
];

const NO_LISTS = { DIRECT_TEMPLATES: [], CATEGORY_SAVE_AS: "", FEED_ALL_ATOM: null, CATEGORY_FEED_ATOM: null };

/** The body starts on line 5, after any further `header` lines. */
export const post = (body, header = "", title = "Post") =>
  `---\ntitle: ${title}\ndate: 2024-01-02\n${header}---\n${body}`;

export function buildWithMyst(files, settings = {}, plugins = []) {
  return buildSite({
    files,
    settings: { SITEURL: "https://example.org", IGNORE_LINKS: ["*"], ...NO_LISTS, ...settings },
    plugins: ["myst", ...plugins],
  });
}

/** Builds one post. `html` has no line breaks between tags, except in code. */
export async function read(body, { header = "", files = {}, settings = {}, plugins = [] } = {}) {
  const { site, warnings } = await buildWithMyst(
    { "content/post.md": post(body, header), ...files },
    settings,
    plugins,
  );
  const article = site.articles.find(({ slug }) => slug === "post");
  return { html: article.content.replace(/(<pre.*?<\/pre)|(?<=>)\n+(?=<)/gs, "$1").trim(), article, warnings };
}

/** The HTML of many bodies, from one build. */
export async function readAll(bodies, settings = {}) {
  const files = Object.fromEntries(bodies.map((body, index) => [`content/${index}.myst`, post(body, "", `p${index}`)]));
  const { site } = await buildWithMyst(files, { ARTICLE_SAVE_AS: "", ...settings });
  const bySlug = new Map(site.articles.map(({ slug, content }) => [slug, content]));
  return bodies.map((_, index) => bySlug.get(`p${index}`));
}

export async function faultsOf(building) {
  const error = await building.then(
    () => new Error("The build did not fail."),
    (thrown) => thrown,
  );
  if (!error.faults) throw error;
  return error.faults;
}

export const textOf = (html) => html.replace(/<[^>]*>/g, "").trim();

export const withExtensions = (...names) => ({ settings: { MYST_EXTENSIONS: names } });
