import { parseJson, parseToml, parseYaml } from "@site/formats";
import { insertions, replacements } from "@site/formats/editing";
import { expect, test } from "vitest";

test.each([
  [parseJson, '{\n"a": 1,\n"b" 2}'],
  [parseYaml, "a: 1\nb: 2\nb: 3"],
  [parseToml, "a = 1\n\nb = “2”"],
])("a fault in data has its file and line: %#", async (parse, text) => {
  await expect(async () => parse(text, "a")).rejects.toMatchObject({ fault: { file: "a", line: 3 } });
});

test("a field is changed or added in the header's own style", () => {
  expect(replacements('status = "draft" # ask', "status", "published")).toContain('status = "published" # ask');
  expect(insertions("Title: A\r\n", "date", "2020", "title")).toContain("Date: 2020\r\nTitle: A\r\n");
});
