/** For changing a user's files. It is apart from the index, as it loads the YAML and TOML libraries. */
export { insertions, replacements } from "./field-edits.ts";
export { tomlTable } from "./toml-table.ts";
export { yamlHeader } from "./yaml-header.ts";
