import { escapeHtml, type Plugin, SiteError } from "@site/core";
import { buildSite } from "@site/core/testing";
import { expect, test } from "vitest";
import type { Rst } from "../src/index.ts";
import { buildBody, FIRST_LINE, faultOf } from "./support.ts";

const extension = (setUp: (rst: Rst) => void): Plugin => ({
  initialize: (_, host) => host.hooks.rst_init.tap("test", setUp),
});

const video = extension((rst) =>
  rst.addDirective("Video", {
    argument: "required",
    options: ["width"],
    run: ({ argument, options }) => `<video src="${escapeHtml(argument)}" width="${options.width}"></video>`,
  }),
);

test("a directive may give HTML, and its plugin may load first", async () => {
  const { site } = await buildSite({
    files: { "content/a.rst": "T\n=\n\n:date: 2020-01-01\n\n.. video:: a&b.mp4\n   :width: 3" },
    plugins: [video, "rst"],
  });
  expect(site.articles[0]?.content).toBe('<video src="a&amp;b.mp4" width="3"></video>');
});

test("nodes of a new type take part in the document, and get their own writer", async () => {
  const details = extension((rst) => {
    rst.addDirective("details", {
      content: "required",
      run: (call) => [{ type: "details", children: call.parse() }],
    });
    rst.setWriter("details", (node, html) => `<details class="${node.classes}">${html.write(node.children)}</details>`);
  });
  const { html } = await buildBody(".. details:: a_\n   :class: b\n\n.. _a: /a", { plugins: [details] });
  expect(html).toBe('<details class="b"><a class="reference external" href="/a">a</a></details>');
});

test("a role may replace a built-in one, and warn", async () => {
  const keys = extension((rst) =>
    rst.addRole("code", ({ text, warn }) => {
      warn("Careful");
      return `<kbd>${escapeHtml(text)}</kbd>`;
    }),
  );
  const { html, warnings } = await buildBody("a\n:code:`\\`<`", { plugins: [keys] });
  expect(html).toBe("<p>a\n<kbd>`&lt;</kbd></p>\n");
  expect(warnings).toMatchObject([{ message: "Careful", line: FIRST_LINE + 1 }]);
});

test("writers wrap each other, the latest outermost", async () => {
  const wrap = (tag: string) =>
    extension((rst) => rst.setWriter("emphasis", (_, html) => `<${tag}>${html.original()}</${tag}>`));
  expect((await buildBody("*a*", { plugins: [wrap("b"), wrap("u")] })).html).toBe("<p><u><b><em>a</em></b></u></p>\n");
});

test.each([
  [new SiteError("No such video", { fix: "Upload it." }), { message: "No such video", fix: "Upload it." }],
  [new TypeError("x is undefined"), { message: 'The "bad" directive failed: x is undefined' }],
])("what a directive throws gets its line", async (error, expected) => {
  const run = () => {
    throw error;
  };
  const plugins = [extension((rst) => rst.addDirective("bad", { run }))];
  expect(await faultOf("a\n\n.. bad::", { plugins })).toMatchObject({ ...expected, line: FIRST_LINE + 2 });
});

test("a directive without a run function is refused by name", async () => {
  const plugins = [extension((rst) => rst.addDirective("bad", {} as never))];
  expect((await faultOf("a", { plugins })).message).toContain('"bad" needs a run function');
});
