import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import { post } from "../../test/support/site.ts";

const PELICAN = { MARKDOWN_DIALECT: "pelican", STATIC_PATHS: ["extra"], ARTICLE_EXCLUDES: ["extra"] };
const moved = (...names) => Object.fromEntries(names.map((name) => [`extra/${name}`, { path: "a.html" }]));

test.each([
  ["two static files", { "content/extra/1": "one", "content/extra/2": "two" }, moved("1", "2"), "two"],
  ["a static file and a post", { "content/extra/1": "one", "content/a.md": post("A") }, moved("1"), "one"],
  [
    "a post and one with Save_as",
    { "content/a.md": post("A"), "content/b.md": post("B", { Save_as: "a.html" }, "Won.") },
    {},
    "Won.",
  ],
])(
  "%s for one path are a warning in a Pelican site, and an error in another",
  async (_, files, EXTRA_PATH_METADATA, text) => {
    const settings = { ...PELICAN, EXTRA_PATH_METADATA };
    const { outputs, warnings } = await buildSite({ files, settings });
    expect(outputs["a.html"]).toContain(text);
    expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringMatching(/twice.*As in Pelican/));
    await expect(buildSite({ files, settings: { ...settings, MARKDOWN_DIALECT: "commonmark" } })).rejects.toThrow(
      "twice",
    );
  },
);

test("two posts with one slug stop the build, as they stop Pelican", async () => {
  const files = { "content/a.md": post("A"), "content/b.md": post("A") };
  await expect(buildSite({ files, settings: PELICAN })).rejects.toThrow("twice");
});
