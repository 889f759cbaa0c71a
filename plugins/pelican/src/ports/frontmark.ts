/** Reads Markdown as CommonMark with a YAML header. The built-in reader can, so this only asks it to. */
export const defaults = { YAML_FRONT_MATTER: true, MARKDOWN_DIALECT: "commonmark" };

export function initialize(): void {}
