import { parse as parseToml } from "smol-toml";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { build } from "./support.ts";

const NETLIFY_FUNCTION = "netlify/edge-functions/block-crawlers.js";
const ALL = ["_headers", "netlify.toml", "vercel.json", "_worker.js", NETLIFY_FUNCTION];

beforeEach(() => vi.stubEnv("PELICAN_ENV", undefined));
afterEach(() => vi.unstubAllEnvs());

test("none is written unless asked for", async () => {
  const { outputs } = await build({ settings: { ROBOTS_META: "noai" } });
  expect(ALL.filter((path) => path in outputs)).toEqual([]);
});

test.each([
  [{}, "noai, noimageai"],
  [{ ROBOTS_META: ["noai", "noarchive"] }, "noai, noarchive"],
  [{ ROBOTS_META: "noai", ROBOTS_HEADER: 'a"\\\r\nSet-Cookie: b' }, 'a"\\ Set-Cookie: b'],
])("with %j the header is %j in every file", async (settings, value) => {
  const { outputs } = await build({ settings: { ...settings, ROBOTS_HEADER_FILES: true } });
  expect(outputs._headers.split("\n").slice(1)).toEqual(["/*", `  X-Robots-Tag: ${value}`, ""]);
  expect(parseToml(outputs["netlify.toml"])).toEqual({ headers: [{ for: "/*", values: { "X-Robots-Tag": value } }] });
  expect(JSON.parse(outputs["vercel.json"])).toEqual({
    headers: [{ source: "/(.*)", headers: [{ key: "X-Robots-Tag", value }] }],
  });
});

test("the user's files win, wherever they are", async () => {
  const { outputs, files, warnings } = await build({
    files: {
      "content/_headers": "shipped",
      "netlify.toml": "in the site folder",
      "output/vercel.json": "put there by hand",
      "functions/api.js": "",
    },
    settings: { STATIC_PATHS: ["_headers"], ROBOTS_HEADER_FILES: true, ROBOTS_EDGE_FUNCTIONS: true },
  });
  expect(outputs._headers).toBe("shipped");
  expect(outputs["vercel.json"]).toBe("put there by hand");
  expect(files["netlify.toml"]).toBe("in the site folder");
  expect(ALL.filter((path) => path in outputs)).toEqual(["_headers", "vercel.json", NETLIFY_FUNCTION]);
  expect(warnings.map(({ message }) => message.split(" ")[0])).toEqual(ALL.slice(0, 4));
  expect(warnings[1].fix).toContain('X-Robots-Tag = "noai, noimageai"');
});

const page = () => new Response("page");

describe.each([
  ["netlify", NETLIFY_FUNCTION, (module, request) => module.default(request, { next: page })],
  ["cloudflare", "_worker.js", (module, request) => module.default.fetch(request, { ASSETS: { fetch: page } })],
])("the %s function", (service, file, run) => {
  async function deploy(settings) {
    const { outputs } = await build({ settings: { ...settings, ROBOTS_EDGE_FUNCTIONS: [service] } });
    const module = await import(`data:text/javascript;base64,${Buffer.from(outputs[file]).toString("base64")}`);
    return async (agent, path = "/a.html") => {
      const headers = agent ? { "User-Agent": agent } : {};
      return (await run(module, new Request(`https://example.org${path}`, { headers }))).status;
    };
  }

  test("refuses the blocked crawlers and nobody else", async () => {
    const status = await deploy({ ROBOTS_BLOCK_EXTRA: ["Odd/Bot (v1.*", "Dot.Bot"] });
    const agents = {
      "Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; GPTBot/1.2)": 403,
      "meta-externalagent/1.1": 403,
      "Odd/Bot (v1.*": 403,
      DotxBot: 200,
      "NotCCBot/1.0": 200,
      "Mozilla/5.0 (compatible; Googlebot/2.1)": 200,
      "Mozilla/5.0 (Applebot/0.1)": 200,
      "OAI-SearchBot/1.0; +https://openai.com/searchbot": 200,
      "": 200,
    };
    for (const [agent, expected] of Object.entries(agents))
      expect([agent, await status(agent)]).toEqual([agent, expected]);
    expect(await status("GPTBot", "/robots.txt")).toBe(200);
  });

  test("lets everyone in when nobody is blocked", async () => {
    const status = await deploy({ ROBOTS_BLOCK_AI: false });
    expect([await status("GPTBot/1.2 (x)"), await status("")]).toEqual([200, 200]);
  });
});
