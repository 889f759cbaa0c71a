export type { DateTime } from "./common/date-time.ts";
export { BuildError, type Fault, type Place, SiteError } from "./common/faults.ts";
export { escapeHtml, insertIntoHead, plainText } from "./common/html.ts";
export { safeHtml } from "./common/template-values.ts";
export type * from "./contracts/content.ts";
export type * from "./contracts/host.ts";
export type * from "./contracts/outputs.ts";
export type * from "./contracts/readers.ts";
export type { Settings } from "./contracts/settings.ts";
