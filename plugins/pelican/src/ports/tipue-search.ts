/** Writes the text of the site to `tipuesearch_content.js`, for a theme's search script. */
import type { Content, Host, Output, Settings } from "@site/core";
import { textsOf } from "./shared/html.ts";
import { themeMentions } from "./shared/theme.ts";

interface Entry {
  title: string;
  text: string;
  tags: string;
  url: string;
  loc?: string;
}

/** Readers type plain quotes. The script prints its results as HTML, and gives `^` a meaning of its own. */
const REPLACEMENTS: Record<string, string> = { "“": '"', "”": '"', "’": "'", "¶": " ", "^": "&#94;", "<": "&lt;" };

function searchable(html: string): string {
  return textsOf(html)
    .join(" ")
    .replace(/[“”’¶^<]/g, (symbol) => REPLACEMENTS[symbol] as string)
    .replace(/\s+/g, " ")
    .trim();
}

function entryOfPost({ title, content, category, url }: Content, root: string): Entry {
  const address = root + url || ".";
  const tags = category?.name.replaceAll("<", "&lt;") ?? "";
  return { title: searchable(title), text: searchable(content), tags, url: address, loc: address };
}

async function entryOfTemplatePage(output: Output, root: string): Promise<Entry> {
  const html = String(await output.render?.());
  const title = /<title[^>]*>(.*?)<\/title>/is.exec(html)?.[1] ?? "";
  return { title: searchable(title), text: searchable(html), tags: "", url: root + output.path };
}

export function initialize(settings: Settings, host: Host): void {
  const root = settings.RELATIVE_URLS ? "" : `${settings.SITEURL}/`;

  host.hooks.outputs_planned.tap("tipue-search", (outputs, { pages, articles, translations }) => {
    const templatePages = Object.values(settings.TEMPLATE_PAGES).flatMap((path) => outputs.get(path || ".") ?? []);
    const json = async (): Promise<string> => {
      const rendered = templatePages.filter((output) => output.render && !output.unlisted);
      const entries = await Promise.all(rendered.map((output) => entryOfTemplatePage(output, root)));
      const posts = [...pages, ...articles, ...translations].filter((post) => post.save_as);
      return JSON.stringify({ pages: [...entries, ...posts.map((post) => entryOfPost(post, root))] });
    };
    outputs.add({ path: "tipuesearch_content.js", render: async () => `var tipuesearch = ${await json()};` });
    // Before its version 7, Tipue Search asked for JSON.
    if (themeMentions(host, /tipuesearch_content\.json/))
      outputs.add({ path: "tipuesearch_content.json", render: json });
  });
}
