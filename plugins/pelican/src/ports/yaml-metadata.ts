/** Reads a Markdown header between `---` lines as YAML. The built-in reader can, so this only asks it to. */
export const defaults = { YAML_FRONT_MATTER: true };

export function initialize(): void {}
