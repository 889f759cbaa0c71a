/** For changing a user's files. It is apart from the index, as it loads the YAML library. */
export { insertions, replacements } from "./field-edits.ts";
export { yamlHeader } from "./yaml-header.ts";
