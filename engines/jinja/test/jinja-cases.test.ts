import { readFileSync } from "node:fs";
import { Environment } from "@site/jinja";
import { expect, test } from "vitest";

const fixture = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));

function render(templates, context) {
  const load = (file) => (file in templates ? { text: templates[file], file, autoescape: false } : undefined);
  return new Environment(load, {}, expect.unreachable).render("main.html", structuredClone(context));
}

/** Only an error that nobody foresaw has a stack. */
const foreseenAt = (file, line) =>
  expect.objectContaining({ fault: expect.toSatisfy((at) => at.file === file && at.line === line && !at.stack) });

test.each(fixture("cases"))("$name", ({ templates, context, expected, error }) => {
  if (error) expect(() => render(templates, context)).toThrow(foreseenAt(error.template, error.line));
  else expect(render(templates, context)).toBe(expected);
});

const { templates, context, cases } = fixture("one-liners");

test.each(cases)("$group: $template", ({ template, expected, fails }) => {
  const run = () => render({ ...templates, "main.html": template }, context);
  if (fails) expect(run).toThrow(foreseenAt(template.includes("required.html") ? "required.html" : "main.html", 1));
  else expect(run()).toBe(expected);
});
