import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { build, post, readRobots, robotsTags } from "./support.ts";

const CRAWLERS = ["Googlebot", "GPTBot", "Google-Extended", "OAI-SearchBot", "Claude-User", "AhrefsBot"];

beforeEach(() => vi.stubEnv("PELICAN_ENV", undefined));
afterEach(() => vi.unstubAllEnvs());

test.each([
  [{}, ["GPTBot", "Google-Extended"]],
  [{ ROBOTS_BLOCK_AI: "search" }, ["OAI-SearchBot"]],
  [{ ROBOTS_BLOCK_AI: true }, ["GPTBot", "Google-Extended", "OAI-SearchBot", "Claude-User"]],
  [{ ROBOTS_BLOCK_AI: false }, []],
  [{ ROBOTS_BLOCK_AI: ["user"], ROBOTS_BLOCK_EXTRA: ["AhrefsBot"] }, ["Claude-User", "AhrefsBot"]],
  [{ ROBOTS_RULES: [{ user_agent: "gptbot" }] }, ["Google-Extended"]],
])("%j blocks %j", async (settings, blocked) => {
  const { outputs, warnings } = await build({ settings });
  expect(CRAWLERS.filter((crawler) => !readRobots(outputs).allows(crawler))).toEqual(blocked);
  expect(warnings).toEqual([]);
});

test.each([
  ["training", ["AI2Bot", "DeepSeekBot", "cohere-training-data-crawler", "Kangaroo Bot"]],
  ["search", ["Amzn-SearchBot"]],
  ["user", ["DuckAssistBot", "MistralAI-User"]],
])("the kind %s is %j and more, and never what search or link previews need", async (kind, blocked) => {
  const ai = [
    "AI2Bot",
    "DeepSeekBot",
    "cohere-training-data-crawler",
    "Kangaroo Bot",
    "Amzn-SearchBot",
    "DuckAssistBot",
    "MistralAI-User",
  ];
  const needed = ["Applebot", "facebookexternalhit", "Googlebot", "Bingbot", "DuckDuckBot", "Baiduspider", "YandexBot"];
  const robots = readRobots((await build({ settings: { ROBOTS_BLOCK_AI: kind } })).outputs);
  expect([...ai, ...needed].filter((crawler) => !robots.allows(crawler))).toEqual(blocked);
});

test("own rules decide per crawler and path", async () => {
  const ROBOTS_RULES = [
    { disallow: ["private/", "/*.pdf$", "/c#", "/é é"], allow: "private/open" },
    { "User-Agent": ["Bingbot", "Yandex"], Disallow: "/slow", crawl_delay: 5 },
  ];
  const robots = readRobots((await build({ settings: { SITEURL: "https://example.org/blog", ROBOTS_RULES } })).outputs);
  const paths = ["/blog/private/a", "/blog/private/open", "/a.pdf", "/c", "/c%23", "/%C3%A9%20%C3%A9", "/slow"];
  const closedTo = (crawler) => paths.filter((path) => !robots.allows(crawler, path));
  expect(closedTo("Googlebot")).toEqual(["/blog/private/a", "/a.pdf", "/c%23", "/%C3%A9%20%C3%A9"]);
  expect(closedTo("Yandex")).toEqual(["/slow"]);
  expect(robots.delay("Bingbot")).toBe(5);
});

test("a line break in a setting starts no rule", async () => {
  const attack = "x\nUser-agent: *\nDisallow: /\r\n";
  const { outputs } = await build({
    settings: {
      ROBOTS_BLOCK_EXTRA: [attack],
      ROBOTS_RULES: [{ user_agent: `y${attack}`, disallow: attack }, { allow: attack }],
      ROBOTS_SITEMAPS: [`https://example.org/${attack}`],
    },
  });
  expect(readRobots(outputs).allows("Googlebot")).toBe(true);
  expect(outputs["robots.txt"].match(/^Disallow: \/$/gm)).toHaveLength(1);
});

test.each([
  [{ ROBOTS_BLOCK_AI: ["trainig"] }, /ROBOTS_BLOCK_AI.*training/],
  [{ ROBOTS_BLOCK_EXTRA: [" "] }, /must not be empty/],
  [{ ROBOTS_RULES: [{ disalow: "/" }] }, /disalow.*only user_agent, allow/],
])("refuses %j", async (settings, message) => {
  await expect(build({ settings })).rejects.toThrow(message);
});

test.each([
  [["robots"], {}, []],
  [["robots", "sitemap"], {}, ["https://example.org/sitemap.xml"]],
  [["sitemap", "robots"], { SITEMAP: { format: "txt" } }, ["https://example.org/sitemap.txt"]],
  [["robots", "sitemap"], { SITEURL: "" }, []],
  [["robots"], { ROBOTS_SITEMAPS: "news.xml" }, ["https://example.org/news.xml"]],
])("%j with %j names the sitemaps %j", async (plugins, settings, sitemaps) => {
  expect(readRobots((await build({ plugins, settings })).outputs).sitemaps).toEqual(sitemaps);
});

test.each([
  ["staging", "build", true],
  ["production", "serve", true],
  ["production", "build", false],
  ["", "build", false],
])("PELICAN_ENV=%s in a %s is permissive: %s", async (environment, mode, isPermissive) => {
  vi.stubEnv("PELICAN_ENV", environment);
  const settings = { ROBOTS_RULES: [{ disallow: "/a" }], ROBOTS_EDGE_FUNCTIONS: "cloudflare" };
  const { outputs } = await build({ mode, settings });
  expect(readRobots(outputs).allows("GPTBot")).toBe(isPermissive);
  expect(readRobots(outputs).allows("Googlebot")).toBe(isPermissive);
  expect("_worker.js" in outputs).toBe(!isPermissive);
});

test("the site's own robots.txt wins, with a warning that a setting ends", async () => {
  const files = { "content/extra/robots.txt": "mine" };
  const settings = { STATIC_PATHS: ["extra"], EXTRA_PATH_METADATA: { "extra/robots.txt": { path: "robots.txt" } } };
  const { outputs, warnings } = await build({ files, settings });
  expect(outputs["robots.txt"]).toBe("mine");
  expect(warnings).toMatchObject([{ message: expect.stringContaining("its own robots.txt") }]);
  expect((await build({ files, settings: { ...settings, ROBOTS_TXT: false } })).warnings).toEqual([]);
});

describe("with the SEO plugin", () => {
  const files = { "content/b.md": post("B", "Noindex: true\n"), "content/c.md": post("C", "Disallow: true\n") };
  const settings = {
    SEO_ENHANCER: true,
    SEO_ENHANCER_SITEMAP_URL: "https://example.org/sitemap.xml",
    ROBOTS_META: "index, noai",
    ROBOTS_RULES: [{ user_agent: "Bingbot", crawl_delay: 1 }],
  };

  test.each([[["seo", "robots", "sitemap"]], [["sitemap", "robots", "seo"]]])(
    "%j give one file and one tag",
    async (plugins) => {
      const { outputs, warnings } = await build({ plugins, files, settings });
      const robots = readRobots(outputs);
      expect(["Googlebot", "Bingbot", "GPTBot"].filter((crawler) => robots.allows(crawler))).toEqual([
        "Googlebot",
        "Bingbot",
      ]);
      expect(["Googlebot", "Bingbot", "GPTBot"].filter((crawler) => robots.allows(crawler, "/c.html"))).toEqual([]);
      expect(robots.sitemaps).toEqual(["https://example.org/sitemap.xml"]);
      expect(robotsTags(outputs["a.html"])).toEqual(["index, noai"]);
      expect(robotsTags(outputs["b.html"])).toEqual(["noai, noindex"]);
      expect(warnings).toEqual([]);
    },
  );
});
