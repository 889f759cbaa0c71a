export { linksPage, notFoundPage } from "./pages.ts";
export { PREVIEW_ORIGIN, type Resource } from "./resource.ts";
export { PreviewServer } from "./server.ts";
