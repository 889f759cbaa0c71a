import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY } from "./support/site.ts";

test.each(["dates", "jinja", "markdown", "text"])("the example of engines/%s gives what its comments say", (name) => {
  const folder = path.join(REPOSITORY, "engines", name);
  const [, example] = /```js\n(.*?)```/s.exec(fs.readFileSync(path.join(folder, "README.md"), "utf8"));
  const checks = example.replace(/^(.+); \/\/ (.+)$/gm, "assert.deepEqual($1, $2);");
  expect(checks).not.toBe(example);
  const script = `import assert from "node:assert/strict";\n${checks}`;
  execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: folder });
});
