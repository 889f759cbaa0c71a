export { type Dialect, PELICAN_OPTIONS, unknownExtensions } from "./configuration.ts";
export { splitHeader } from "./header/header.ts";
export { highlight } from "./highlight/highlight.ts";
export { createMarkdown } from "./renderer.ts";
export { type TypogrifyOptions, typogrify } from "./typogrify/typogrify.ts";
