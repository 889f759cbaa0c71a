import type { Host, Settings } from "@site/core";
import { useFormulas } from "./markdown.ts";
import { useMathJax } from "./mathjax.ts";
import { useMathMl } from "./mathml.ts";
import { rendererOf } from "./settings.ts";

export { settingsSchema } from "./settings.ts";

export const settingsUsed: string[] = ["MATH_RENDERER"];

export function initialize(settings: Settings, host: Host): void {
  const renderer = rendererOf(settings, host);
  settings.MATH_RENDERER = renderer;
  host.hooks.markdown_init.tap("math", (markdown) => useFormulas(markdown, renderer));
  if (renderer === "mathjax") useMathJax(settings, host);
  else useMathMl(settings, host);
}
