import { createRequire } from "node:module";

/** markdown-it's CommonJS build, which loads in half the time of its modules. */
export const MarkdownItParser: typeof import("markdown-it").default = createRequire(import.meta.url)("markdown-it");
