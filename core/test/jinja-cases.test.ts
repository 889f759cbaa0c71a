import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Environment } from "../dist/templates/jinja/environment.js";

const cases = JSON.parse(readFileSync(new URL("fixtures/jinja/cases.json", import.meta.url), "utf8"));

test.each(cases)("$name", ({ templates, context, expected, error }) => {
  const load = (file) => (file in templates ? { text: templates[file], file, autoescape: false } : undefined);
  const render = () => new Environment(load, {}, expect.unreachable).render("main.html", context);
  if (!error) return expect(render()).toBe(expected);
  const fault = expect.objectContaining({ file: error.template, line: error.line });
  expect(render).toThrow(expect.objectContaining({ fault }));
});
