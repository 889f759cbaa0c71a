// Unless a test says otherwise, its expected values are what the original plugin gave under Pelican 4.11.
import { buildSite } from "@site/core/testing";

export const post = (title, body = "Body.", header = "") => `Title: ${title}\nDate: 2020-01-01\n${header}\n\n${body}\n`;
export const page = (title, body = "Body.", header = "") => `Title: ${title}\n${header}\n\n${body}\n`;

/** A site whose theme, a Pelican one, prints `template` for each article and page. They are called `a` in it. */
export function siteWith(plugins, content, template = "{{ a.content }}", settings = {}) {
  const each = `{% set a = article or page %}${template}`;
  const files = Object.entries(content).map(([name, text]) => [
    name[0] === "/" ? name.slice(1) : `content/${name}`,
    text,
  ]);
  return {
    files: { "theme/templates/article.html": each, "theme/templates/page.html": each, ...Object.fromEntries(files) },
    theme: "theme",
    plugins: [plugins].flat(),
    settings: { SITEURL: "https://e.com", MARKDOWN_DIALECT: "pelican", AUTHOR: "Me", ...settings },
  };
}

export const built = (...site) => buildSite(siteWith(...site));
export const outputsOf = async (...site) => (await built(...site)).outputs;

/** Makes the site's theme escape, as a theme package does. */
export const escaping = (template) => ({
  "/theme/templates/article.html": `{# autoescape: on #}{% set a = article %}${template}`,
});
