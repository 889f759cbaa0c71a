export { choosePlugins } from "./choose-plugins.ts";

export function initialize(): void {}
