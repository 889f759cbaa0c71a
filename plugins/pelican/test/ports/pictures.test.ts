import { createHash } from "node:crypto";
import { buildSite } from "@site/core/testing";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { built, outputsOf, post, siteWith } from "./support.ts";

const red = sharp({ create: { width: 400, height: 300, channels: 3, background: "red" } });
const [png, jpeg] = [await red.clone().png().toBuffer(), await red.clone().jpeg().toBuffer()];

/** As "png 40x30", by path. */
async function picturesIn({ bytes }, folder) {
  const found = {};
  for (const path of Object.keys(bytes).filter((each) => each.startsWith(folder))) {
    const { format, width, height } = await sharp(bytes[path]).metadata();
    found[path.slice(folder.length)] = `${format} ${width}x${height}`;
  }
  return found;
}

describe("thumbnailer", () => {
  const content = { "pictures/sub/b.PNG": png, "pictures/.h.png": png, "pictures/n.txt": "x" };
  const KEEP = { THUMBNAIL_KEEP_NAME: true, THUMBNAIL_SIZES: { w: "800x?", e: "60x20" } };

  test.each([
    [
      {},
      {
        "sub/b_thumbnail_square.PNG": "png 150x150",
        "sub/b_thumbnail_tall.PNG": "png 200x150",
        "sub/b_thumbnail_wide.PNG": "png 150x113",
      },
    ],
    [KEEP, { "w/b.PNG": "png 400x300", "e/b.PNG": "png 60x20" }],
    [
      { ...KEEP, THUMBNAIL_KEEP_TREE: true },
      { "w/sub/b.PNG": "png 400x300", "e/sub/b.PNG": "png 60x20" },
    ],
    [{ THUMBNAIL_INCLUDE_REGEX: "a" }, {}],
  ])("with %j", async (settings, expected) => {
    expect(await picturesIn(await built("thumbnailer", content, undefined, settings), "thumbnails/")).toEqual(expected);
  });

  test("copies a damaged picture, with a warning", async () => {
    const { outputs, warnings } = await built("thumbnailer", { "pictures/a.png": "no" }, undefined, KEEP);
    expect(outputs["thumbnails/e/a.png"]).toBe("no");
    expect(warnings).toContainEqual(expect.objectContaining({ file: "content/pictures/a.png" }));
  });
});

describe("image_process", () => {
  const IMAGE_PROCESS = {
    t: ["crop 0 0 50% 50%", "scale_out 100 100 True"],
    r: {
      type: "responsive-image",
      sizes: "100vw",
      default: "1x",
      srcset: [
        ["1x", ["scale_in 100 100 True"]],
        ["2x", ["scale_in 800 800 False"]],
      ],
    },
    p: {
      type: "picture",
      default: ["default", "1x"],
      sources: [
        { name: "default", media: "print", srcset: [["1x", ["resize 10 20"]]] },
        { name: "s", srcset: [["2x", ["grayscale", "rotate 90"]]] },
      ],
    },
  };
  const site = (body, settings = {}) =>
    siteWith(
      "image_process",
      { "a.md": post("A", body), "images/p.png": png, "images/q.jpg": jpeg, "/b.png": png },
      undefined,
      { IMAGE_PROCESS, ...settings },
    );
  const AT = "/images/derivatives";

  test.each([
    [
      '<img class="image-process-t" src="{static}/images/p.png">',
      `<img class="image-process-t" src="https://e.com${AT}/t/p.png" width="133" height="100">`,
      { "t/p.png": "png 133x100" },
    ],
    [
      '<img class="x image-process-r" src="/images/q.jpg">',
      `<img class="x image-process-r" src="${AT}/r/1x/q.jpg" sizes="100vw" srcset="${AT}/r/1x/q.jpg 1x, ${AT}/r/2x/q.jpg 2x">`,
      { "r/1x/q.jpg": "jpeg 100x75", "r/2x/q.jpg": "jpeg 400x300" },
    ],
    [
      '<picture><source class="s" src="/images/q.jpg"></source><img class="image-process-p" src="/images/p.png"></picture>',
      `<picture><source media="print" srcset="${AT}/p/default/1x/p.png 1x"><source srcset="${AT}/p/s/2x/q.jpg 2x"><img class="image-process-p" src="${AT}/p/default/1x/p.png"></picture>`,
      { "p/default/1x/p.png": "png 10x20", "p/s/2x/q.jpg": "jpeg 300x400" },
    ],
  ])("%s", async (body, html, copies) => {
    const result = await buildSite(site(body));
    expect(result.outputs["a.html"]).toBe(`<p>${html}</p>`);
    expect(await picturesIn(result, "images/derivatives/")).toEqual(copies);
  });

  test("works in a site below a path, for a picture that is not published, and in feeds", async () => {
    const settings = {
      SITEURL: "https://e.com/blog",
      STATIC_PATHS: [],
      FEED_ALL_ATOM: "f.xml",
      IMAGE_PROCESS_ADD_CLASS: false,
    };
    const result = await buildSite(site('<img class="image-process-t" width="5" src="/blog/images/p.png">', settings));
    expect(result.outputs["a.html"]).toBe(`<p><img width="5" src="/blog${AT}/t/p.png"></p>`);
    expect(result.outputs["f.xml"]).toContain(`/blog${AT}/t/p.png`);
    expect(await picturesIn(result, "images/")).toEqual({ "derivatives/t/p.png": "png 133x100" });
  });

  test.each([
    ['<img class="image-process-z" src="/images/p.png">', 'IMAGE_PROCESS has no "z"'],
    ['<img class="image-process-t" src="/..%2Fb.png">', "is not processed"],
  ])("%s stays, with a warning", async (body, message) => {
    const { outputs, warnings } = await buildSite(site(body));
    expect(outputs["a.html"]).toBe(`<p>${body}</p>`);
    expect(warnings.map((warning) => warning.message).join()).toContain(message);
  });
});

test("author_images finds an author's pictures in the theme", async () => {
  const name = `faces/${createHash("sha256").update("Me").digest("hex")}.png`;
  const content = { "a.md": post("A"), [`/theme/static/${name}`]: png };
  const settings = { AUTHOR_AVATARS: "faces", AUTHOR_IMAGES: "portraits" };
  const outputs = await outputsOf("author_images", content, "{{ a.author.avatar }}|{{ a.author.image }}", settings);
  expect(outputs["a.html"]).toBe(`theme/${name}|`);
});
