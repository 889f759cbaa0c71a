import type { Host, Settings } from "@site/core";
import { useFormulas } from "./markdown.ts";
import { useMathJax } from "./mathjax.ts";
import { useMathMl } from "./mathml.ts";
import { findOriginal } from "./original.ts";
import { rendererOf } from "./settings.ts";

export { settingsSchema } from "./settings.ts";

export const settingsUsed: string[] = ["MATH_RENDERER", "MATH_IN_MARKDOWN", "MATH_ESCAPED_DOLLARS"];

export function initialize(settings: Settings, host: Host): void {
  const renderer = rendererOf(settings, host);
  settings.MATH_RENDERER = renderer;
  const original = findOriginal(settings, host);
  const file = original?.isBroken && typeof settings.MATH_IN_MARKDOWN !== "boolean" ? original.file : undefined;
  settings.MATH_ESCAPED_DOLLARS ??= original?.hasEscapes ?? false;
  settings.MATH_IN_MARKDOWN ??= !file;
  if (file)
    host.warn("this does not load with your Python-Markdown, so formulas in Markdown stay text, as in your Pelican", {
      file,
      fix: "To have them drawn, set MATH_IN_MARKDOWN = True. To leave them, set it to False.",
    });
  const notation = renderer === "mathml" ? "strict" : settings.MATH_ESCAPED_DOLLARS ? "escapable" : "pelican";
  if (settings.MATH_IN_MARKDOWN) host.hooks.markdown_init.tap("math", (markdown) => useFormulas(markdown, notation));
  if (renderer === "mathjax") useMathJax(settings, host);
  else useMathMl(settings, host);
}
