import type { Host, Settings } from "@site/core";
import * as v from "valibot";

export type Renderer = "mathml" | "mathjax";

export const settingsSchema: v.GenericSchema = v.object({
  MATH_RENDERER: v.nullish(v.pipe(v.string(), v.toLowerCase(), v.picklist(["mathml", "mathjax"]))),
  MATH_IN_MARKDOWN: v.nullish(v.boolean()),
  MATH_ESCAPED_DOLLARS: v.nullish(v.boolean()),
  MATH_MACROS: v.nullish(v.record(v.string(), v.string())),
  MATH_JAX: v.nullish(v.record(v.string(), v.unknown())),
});

/** MathJax is for a site that had Pelican's plugin. */
export function rendererOf({ MATH_RENDERER, MATH_JAX, PLUGINS }: Settings, { isPelican }: Host): Renderer {
  if (MATH_RENDERER) return MATH_RENDERER as Renderer;
  const isNamed = (name: RegExp): boolean => PLUGINS?.some((written) => name.test(written)) ?? false;
  if (MATH_JAX || isNamed(/(?:render[-_]math|latex)$/)) return "mathjax";
  return isPelican && !isNamed(/^(?:@site\/plugin-)?math$/) ? "mathjax" : "mathml";
}
