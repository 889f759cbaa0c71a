import type { Directive } from "../parse/directive.ts";
import { bodyDirectives } from "./body.ts";
import { codeDirectives } from "./code.ts";
import { documentDirectives } from "./document.ts";
import { fileDirectives } from "./files.ts";
import { imageDirectives } from "./images.ts";
import { substitutionDirectives } from "./substitutions.ts";
import { tableDirectives } from "./tables.ts";

export const builtInDirectives: ReadonlyMap<string, Directive> = new Map(
  Object.entries({
    ...bodyDirectives,
    ...codeDirectives,
    ...documentDirectives,
    ...fileDirectives,
    ...imageDirectives,
    ...substitutionDirectives,
    ...tableDirectives,
  }),
);
