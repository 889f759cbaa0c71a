/** The example has every feature of a blog, so it shows whether the plugins work together. */
import { describe, expect, test } from "vitest";
import { copyExample } from "./support/example.ts";

const POST = "an-hour-in-one-rock-pool.html";
const PELICAN_THEME = {
  "plain/templates/base.html":
    "<html><head><title>{% block title %}{% endblock %}</title></head><body>{% block content %}{% endblock %}</body></html>",
  "plain/templates/article.html": '{% extends "base.html" %}{% block content %}{{ article.content }}{% endblock %}',
};

describe("the example", { timeout: 120_000 }, () => {
  test("builds with no warning, and again without a change", async () => {
    const site = copyExample();
    await site.build("--fatal", "warnings");
    expect((await site.build("--fatal", "warnings")).said).toContain(" 0 files written");
  });

  // The links plugin is on, so no warning also means that each address leads somewhere.
  test.each(["seafoam", "simple", "plain"])("works in %s, in a folder of its host and when served", async (theme) => {
    const site = copyExample().write(PELICAN_THEME);
    const settings = ["-e", 'SITEURL="https://example.org/blog"', "RELATIVE_URLS=false", "IMAGES_WIDTHS=[480]"];
    await site.build("--fatal", "warnings", "-t", theme, ...settings);
    expect(site.read(`output/${POST}`)).toContain('srcset="https://example.org/blog/resized/rock-pool-');

    const server = await site.serve("-t", theme);
    const html = await server.text(`/${POST}`);
    expect(html).toContain("<td>Hermit crab</td>");
    const copy = await server.get(/\/resized\/rock-pool\S+/.exec(html)[0]);
    expect(copy.headers.get("content-type")).toBe("image/webp");
    expect(await server.text("/the-rule-of-twelfths-in-ten-lines-of-python.html")).toContain("<mfrac>");
    expect(await server.text("/place/slipway.html")).toContain("Starting a notebook");
    expect(await server.text("/2025/twelfths/")).toContain('http-equiv="refresh"');
    expect(await server.text("/search.html")).toContain("search-box");
    const index = JSON.parse(await server.text("/pagefind/pagefind-entry.json"));
    expect(Object.keys(index.languages).sort()).toEqual(["ar", "en", "fr"]);
    expect(server.said()).not.toContain("warning");
  });
});
