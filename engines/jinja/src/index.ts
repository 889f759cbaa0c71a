export { Environment, type KeepCode, type TemplateSource } from "./environment.ts";
