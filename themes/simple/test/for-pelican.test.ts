import { plainText } from "@site/core";
import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import { post } from "../../../test/support/site.ts";

const FILES = {
  "content/a.md": post("First", { Tags: "zed, Alpha", Authors: "Zoe, Bob", Modified: "2020-02-02" }, "One."),
  "content/b.md": post("Second", { Date: "2020-03-01", Tags: "zed", Author: "Zoe" }, "Two."),
};
const SETTINGS = {
  MARKDOWN_DIALECT: "pelican",
  SITENAME: "Notes",
  DEFAULT_PAGINATION: 1,
  MONTH_ARCHIVE_SAVE_AS: "{date:%Y-%m}.html",
};
const BASE = { "theme/templates/base.html": "{% block title %}Home{% endblock %} | {% block content %}{% endblock %}" };

async function textsOf(files, settings = SETTINGS) {
  const { outputs } = await buildSite({ files: { ...FILES, ...files }, settings, theme: "theme" });
  return (name) => plainText(outputs[name].replaceAll(/<(?!\/?a\b)/g, " <"));
}

test("pages that a Pelican theme leaves out show the text that Pelican 4.11 gives them", async () => {
  const text = await textsOf(BASE);
  const expected = {
    "index.html": "Home | All articles Second Two. Published: Sun 01 March 2020 By Zoe Page 1 / 2 ⟩ ⟫",
    "tag/zed2.html":
      "Notes - zed tag | Articles tagged with zed First One. Published: Wed 01 January 2020 By Zoe Bob ⟪ ⟨ Page 2 / 2",
    "first.html":
      "Notes - First | First One. Published: Wed 01 January 2020 Last updated: Sun 02 February 2020 By Zoe Bob Category: misc Tags: zed Alpha",
    "tags.html": "Notes - Tags | Tags for Notes Alpha (1) zed (2)",
    "categories.html": "Notes - Categories | Categories on Notes misc (2)",
    "authors.html": "Notes - Authors | Authors on Notes Bob (1) Zoe (2)",
    "2020-03.html": "Notes - March 2020 archives | Archives for March 2020 Sun 01 March 2020 Second",
  };
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, text(name)]))).toEqual(expected);
});

test("a theme can extend them as !simple, and has no need of a base.html", async () => {
  const files = {
    ...FILES,
    "theme/templates/tags.html": '{% extends "!simple/tags.html" %}{% block footer %}Mine{% endblock %}',
  };
  const { outputs } = await buildSite({ files, settings: SETTINGS, theme: "theme" });
  expect(outputs["tags.html"]).toMatch(/<h2>Tags for Notes<\/h2>.*Mine/s);
  expect(outputs["tags.html"]).not.toContain("<style>");
});

test("a site that is not Pelican's has the plain theme's own words", async () => {
  const text = await textsOf(BASE, { SITENAME: "Notes" });
  expect(text("tags.html")).toBe("Tags – Notes | Tags Alpha (1) zed (2)");
});
