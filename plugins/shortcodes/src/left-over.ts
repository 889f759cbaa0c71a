/** Warns of what looks like a shortcode, and is shown to readers as it was typed. */
import { existsSync, readFileSync } from "node:fs";
import type { Content, Host } from "@site/core";

// Only Hugo's form, as `{% … %}` is common in posts about templates. The first part passes over code.
const LEFT_OVER = /<(pre|code|tt|kbd|samp)[\s>][\s\S]*?(?:<\/\1>|$)|\{\{&lt;(\s*(\w[\w./-]*))/g;

export function warnOfLeftOvers({ content, source_path: file }: Content, host: Pick<Host, "warn">): void {
  if (!content.includes("{{&lt;") || !existsSync(file)) return;
  const lines = readFileSync(file, "utf8").split("\n");
  const names = new Map(Array.from(content.matchAll(LEFT_OVER), ([, , spaced, name]) => [name, spaced]));
  for (const [name, spaced] of names) {
    const places = [...lines.keys()].filter((index) => name && lines[index]?.includes(`{{<${spaced}`));
    // Of several uses of a name, the one that is left open is the likely one.
    const index = places.find((at) => !lines[at]?.includes(">}}")) ?? places[0];
    // An author who wrote the `<` as an entity wants it shown.
    if (index === undefined) continue;
    host.warn(`the shortcode ${name} is shown as typed: its name is unknown, or its >}} is missing`, {
      file,
      line: index + 1,
      excerpt: lines[index]?.trimEnd(),
      fix: `Correct it, or write overrides/templates/shortcodes/${name}.html. To show it, mark it as code.`,
    });
  }
}
