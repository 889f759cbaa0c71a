export { Environment, type TemplateSource } from "./environment.ts";
