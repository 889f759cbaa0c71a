import { crc32 } from "node:zlib";
import { buildSite, openTestSite } from "@site/core/testing";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";

const plugins = ["images"];
const post = (text, header = "") => `Title: A\nDate: 2020-01-02\n${header}\n${text}`;
const plain = (width, height, background = "teal") => sharp({ create: { width, height, channels: 3, background } });
const photo = (width, height, colour) => plain(width, height, colour).jpeg().toBuffer();
const tags = (html) => html.match(/<img[^>]*>/g);
const attribute = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];
const copiesIn = ({ bytes }) => Object.keys(bytes).filter((path) => path.startsWith("resized/"));

async function describeFile({ bytes }, address) {
  const { format, width, height } = await sharp(bytes[address.replace(/^.*?(?=resized\/)/, "")]).metadata();
  return `${format} ${width}x${height}`;
}

const candidates = (result, tag) =>
  Promise.all(
    attribute(tag, "srcset")
      .split(", ")
      .map((candidate) => describeFile(result, candidate.split(" ")[0])),
  );

function chunk(type, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

test.each(["build", "serve"])("%s gives copies that are never larger, and feeds a plain picture", async (mode) => {
  const original = await photo(1000, 500);
  const files = { "content/a.md": post("![x]({static}/images/é,%201.jpg)"), "content/images/é, 1.jpg": original };
  const result = await buildSite({ files, plugins, mode, settings: { SITEURL: "https://example.org/blog" } });
  const [tag] = tags(result.outputs["a.html"]);
  expect(await candidates(result, tag)).toEqual(["webp 480x240", "webp 800x400", "webp 1000x500"]);
  expect(attribute(tag, "srcset")).toMatch(/^https:\/\/example\.org\/blog\/resized\//);
  expect(tag).toContain('sizes="(max-width: 800px) 100vw, 800px" width="1000" height="500" loading="lazy"');
  expect(original.equals(result.bytes["images/é, 1.jpg"])).toBe(true);
  expect(result.outputs["feeds/all.atom.xml"]).toContain("&lt;img");
  expect(result.outputs["feeds/all.atom.xml"]).not.toContain("srcset");
  expect(result.warnings).toEqual([]);
});

test("a photograph stands upright, and only its original tells where it was taken", async () => {
  const located = await plain(600, 300)
    .withMetadata({ orientation: 6 })
    .withExif({ IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 3230/100" } })
    .jpeg()
    .toBuffer();
  const files = {
    "content/a.md": post("![x](images/a.jpg)"),
    "content/images/a.jpg": located,
    "content/images/unused.jpg": located,
  };
  const result = await buildSite({ files, plugins });
  const [tag] = tags(result.outputs["a.html"]);
  expect(tag).toContain('width="300" height="600"');
  expect(await candidates(result, tag)).toEqual(["webp 300x600"]);
  expect((await sharp(result.bytes[copiesIn(result)[0]]).metadata()).exif).toBeUndefined();
  expect(JSON.stringify(result.warnings)).toMatch(/(?=.*where it was taken)(?=.*images\/a\.jpg)(?=.*unused\.jpg)/);
  expect((await buildSite({ files, plugins, settings: { IMAGES_WARN_OF_LOCATION: false } })).warnings).toEqual([]);
});

test("what the author wrote stays", async () => {
  const text = [
    '<img src="/images/a.jpg" width="300" loading="eager" alt="a > b" />',
    "<img src=/images/a.jpg height=100>",
    '<img src="/images/a.jpg" width="50%">',
    '<img src="/images/a.jpg" srcset="/images/a.jpg 2x">',
    '<picture><img src="/images/a.jpg"></picture>',
    '<img src="/images/a.jpg" data-original-size>',
    '<img src="https://example.com/images/a.jpg">',
    '<!-- <img src="/images/a.jpg"> -->',
  ];
  const files = { "content/a.md": post(text.join("\n\n")), "content/images/a.jpg": await photo(1000, 500) };
  const html = (await buildSite({ files, plugins })).outputs["a.html"];
  expect(html).toMatch(
    /width="300" loading="eager" alt="a > b" srcset="[^"]*" sizes="[^"]* 300px" height="150" decoding/,
  );
  expect(html).toMatch(/height=100 srcset="[^"]*" sizes="[^"]*" width="200" loading/);
  expect(html).toMatch(/width="50%" srcset="[^"]*" sizes="[^"]*" loading/);
  for (const untouched of text.slice(3)) expect(html).toContain(untouched);
});

test("drawings and animations are left alone, and broken or huge pictures with a warning", async () => {
  const frames = [await photo(20, 20, "red"), await photo(20, 20, "blue")];
  const png = await plain(20, 20).png().toBuffer();
  const hugeHeader = Buffer.from(png.subarray(16, 29));
  hugeHeader.writeUInt32BE(60000, 0);
  hugeHeader.writeUInt32BE(60000, 4);
  const pictures = {
    "a.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    "a.gif": await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
    "a.webp": await sharp(frames, { join: { animated: true } })
      .webp()
      .toBuffer(),
    "a.png": Buffer.concat([png.subarray(0, 33), chunk("acTL", Buffer.alloc(8, 1)), png.subarray(33)]),
    "cut.jpg": (await photo(900, 900)).subarray(0, 2000),
    "empty.jpg": "",
    "huge.png": Buffer.concat([png.subarray(0, 8), chunk("IHDR", hugeHeader), png.subarray(33)]),
  };
  const files = Object.fromEntries(Object.entries(pictures).map(([name, body]) => [`content/images/${name}`, body]));
  files["content/a.md"] = post(Object.keys(pictures).map((name) => `![x](/images/${name})`));
  const result = await buildSite({ files, plugins });
  expect(result.outputs["a.html"]).not.toContain("srcset");
  expect(copiesIn(result)).toEqual([]);
  expect(result.warnings.map(({ file, message }) => `${file.split("/").at(-1)}: ${message}`).sort()).toEqual([
    expect.stringMatching(/^cut.jpg: .*cannot be read/),
    expect.stringMatching(/^empty.jpg: .*cannot be read/),
    expect.stringMatching(/^huge.png: .*60000 × 60000/),
  ]);
});

test.each([
  ["Cover: {static}/images/a.jpg", "{{ article.cover }}"],
  ["Image: images/a.jpg", "{{ SITEURL }}/{{ article.image }}"],
  ["Featured_image: /images/a.jpg", "{{ SITEURL }}{{ article.featured_image }}"],
])("the cover in %s gets copies, and the theme's logo does not", async (header, address) => {
  const files = {
    "content/a.md": post("Text", `${header}\n`),
    "content/images/a.jpg": await photo(500, 500),
    "content/images/logo.jpg": await photo(500, 500),
    "overrides/templates/article.html": `<img src="${address}"><img src="{{ SITEURL }}/images/logo.jpg">`,
  };
  const settings = { SITEURL: "https://example.org/blog", RELATIVE_URLS: true, ARTICLE_URL: "p/{slug}/" };
  const result = await buildSite({ files, plugins, settings: { ...settings, ARTICLE_SAVE_AS: "p/{slug}/index.html" } });
  const [cover, logo] = tags(result.outputs["p/a/index.html"]);
  expect(attribute(cover, "srcset")).toMatch(/^\.\.\/\.\.\/resized\/a-/);
  expect(logo).toBe('<img src="../../images/logo.jpg">');
});

test("AVIF comes first when it is asked for", async () => {
  const files = { "content/a.md": post("![x](images/a.jpg)"), "content/images/a.jpg": await photo(100, 50) };
  const result = await buildSite({ files, plugins, settings: { IMAGES_AVIF: true } });
  const [, source, image] = /<picture>(<source type="image\/avif".*?>)(<img.*?>)<\/picture>/.exec(
    result.outputs["a.html"],
  );
  expect([await candidates(result, source), await candidates(result, image)]).toEqual([
    ["heif 100x50"],
    ["webp 100x50"],
  ]);
});

test("a changed picture gets new copies, and one that is gone leaves none", async () => {
  const files = { "content/a.md": post("![x](images/a.jpg)"), "content/images/a.jpg": await photo(100, 50, "red") };
  const site = openTestSite({ files, plugins });
  onTestFinished(site.remove);
  await site.build();
  site.write({ "content/images/a.jpg": await photo(100, 50, "blue") });
  const second = await site.build();
  const [red, , blue] = await sharp(second.bytes[copiesIn(second)[0]]).raw().toBuffer();
  expect([red < 20, blue > 235]).toEqual([true, true]);
  site.write({ "content/a.md": post("Text") });
  expect(copiesIn(await site.build())).toEqual([]);
});

test.each(["build", "serve"])("the filter resizes in a %s", async (mode) => {
  const uses = [
    "resize(200)",
    "resize(height=50)",
    'resize(90, 90, crop=true, format="jpeg")',
    "resize(900, 900, crop=true)",
  ];
  const others = ["https://example.com/a.jpg", "images/a.svg", "images/none.jpg"];
  const lines = [...uses.map((use) => `"images/a.jpg"|${use}`), ...others.map((name) => `"${name}"|resize(9)`)];
  const files = {
    "content/a.md": post("Text"),
    "content/images/a.jpg": await photo(400, 200),
    "overrides/templates/article.html": lines.map((line) => `{{ ${line} }}`).join(" "),
  };
  const result = await buildSite({ files, plugins, mode });
  const addresses = result.outputs["a.html"].split(" ");
  expect(await Promise.all(addresses.slice(0, 4).map((address) => describeFile(result, address)))).toEqual([
    "webp 200x100",
    "webp 100x50",
    "jpeg 90x90",
    "webp 200x200",
  ]);
  expect(addresses.slice(4)).toEqual(["https://example.com/a.jpg", "/images/a.svg", "/images/none.jpg"]);
  expect(result.warnings.map(({ message }) => message)).toEqual([expect.stringContaining("images/none.jpg")]);
});

test("the filter refuses what it cannot do", async () => {
  const files = { "content/a.md": post("Text"), "overrides/templates/article.html": '{{ "a.jpg"|resize(-1) }}' };
  await expect(buildSite({ files, plugins })).rejects.toThrow(/resize filter cannot use this width/);
});

test.each([[[]], [["seo"]]])("a post without a cover gets one card, beside the plugins %j", async (others) => {
  const files = {
    "content/a.md": "Title: Tom & Jerry's &lt;span size='x'&gt; \u0001\nSlug: a\nDate: 2020-01-02\n\nText",
    "content/b.md": "Title: B\nDate: 2020-01-02\nImage: https://example.com/b.png\n\nText",
    "content/c.md": "Title: C\nDate: 2020-01-02\nStatus: draft\n\nText",
  };
  const settings = { SITEURL: "https://example.org/blog", SEO_ENHANCER: true, SEO_ENHANCER_OPEN_GRAPH: true };
  const site = { files, plugins: [...plugins, ...others], settings };
  expect(copiesIn(await buildSite(site))).toEqual([]);
  const result = await buildSite({ ...site, settings: { ...settings, IMAGES_CARDS: true } });
  const named = result.outputs["a.html"]
    .match(/<meta property="og:image" [^>]*>/g)
    .map((tag) => attribute(tag, "content"));
  expect(named).toEqual(copiesIn(result).map((path) => `https://example.org/blog/${path}`));
  expect(await describeFile(result, named[0])).toBe("png 1200x630");
});

test("a card has all of a title with angle brackets, and stands at the right for a title that starts there", async () => {
  const titles = { a: "Vec", b: "Vec<T>", c: "שלום" };
  const posts = Object.entries(titles).map(([slug, title]) => [
    `content/${slug}.md`,
    `Title: ${title}\nSlug: ${slug}\nDate: 2020-01-02\n\nText`,
  ]);
  const settings = { IMAGES_CARDS: true, SITENAME: "" };
  const result = await buildSite({ files: Object.fromEntries(posts), plugins, settings });
  const inkOf = async (path) => (await sharp(result.bytes[path]).trim().toBuffer({ resolveWithObject: true })).info;
  const [plain, withBrackets, hebrew] = await Promise.all(copiesIn(result).sort().map(inkOf));
  expect(withBrackets.width).toBeGreaterThan(plain.width * 1.5);
  expect(-plain.trimOffsetLeft).toBeLessThan(100);
  expect(hebrew.width - hebrew.trimOffsetLeft).toBeGreaterThan(1100);
});
