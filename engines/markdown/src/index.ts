export { type Dialect, PELICAN_OPTIONS, unknownExtensions } from "./configuration.ts";
export { doubtInHeader, doubtsInSource, shownComment } from "./header/doubts.ts";
export { findDraftMark } from "./header/draft-marks.ts";
export { foreignFields, nameOf, toNames } from "./header/foreign-fields.ts";
export { splitHeader } from "./header/header.ts";
export { highlight } from "./highlight/highlight.ts";
export type { Surroundings } from "./parsing/surroundings.ts";
export { createMarkdown, type Render } from "./renderer.ts";
export { type TypogrifyOptions, typogrify } from "./typogrify/typogrify.ts";
