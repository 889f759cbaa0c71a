// Makes settings.schema.json from the tables of docs/settings.md: node core/scripts/settings-schema.mjs
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const PAGE = new URL("../../docs/settings.md", import.meta.url);
const SCHEMA = fileURLToPath(new URL("../settings.schema.json", import.meta.url));
const TABLE = /^\| Setting \| Type \| Default \| Meaning \|\n.*\n((?:\|.*\n)+)/gm;

const text = { type: "string" };
const list = { type: ["array", "string"], items: text };
const TYPES = {
  any: {},
  text,
  folder: text,
  regex: text,
  pattern: text,
  // In TOML, a string with a module prefix.
  function: text,
  boolean: { type: "boolean" },
  number: { type: "integer", minimum: 0 },
  list,
  folders: list,
  paths: list,
  rows: { type: "array", items: { type: "array" } },
  "list or rows": { type: ["array", "string"], items: { type: ["array", "string"] } },
  table: { type: "object" },
};
const OFF = { $ref: "#/definitions/off" };

const tableList = (properties, required) => ({ type: "array", items: { type: "object", properties, required } });

/** What the file format adds to the settings themselves. */
const FORMAT = {
  SITE_URL: { $ref: "#/properties/SITEURL" },
  PUBLISH: { description: "Settings that `site build --publish` lays over the rest.", allOf: [{ $ref: "#" }] },
  PELICAN: { description: "The settings, as turbopelican.toml holds them.", allOf: [{ $ref: "#" }] },
  META: {
    description: "How this TOML file writes null and functions.",
    type: "object",
    properties: {
      null_sentinel: { description: "The value that stands for null.", type: ["string", "number"], default: "None" },
      environment: {
        description: "The variables from the environment or .env that strings may name.",
        type: "array",
        items: text,
      },
      module_prefix: {
        description: "A string with one of these prefixes names an export of that JavaScript module.",
        ...tableList({ prefix: text, module_name: text }, ["prefix", "module_name"]),
      },
    },
  },
};

/** Each setting on the page: its name, type, default (if it has one) and meaning. */
export function documentedSettings() {
  const page = readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n");
  const rows = [...page.matchAll(TABLE)].flatMap(([, table]) => table.trimEnd().split("\n"));
  return rows.flatMap((row) => {
    const [, names, type, usual, meaning] = row.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll("\\|", "|"));
    return names.match(/\w+/g).map((name) => ({
      name,
      type: type.replaceAll("`", ""),
      default: usual ? JSON.parse(usual.slice(1, -1)) : undefined,
      meaning: meaning.replace(/\[([^\]]+)\]\([^)]+\)/g, "$1"),
    }));
  });
}

function formsOf({ name, type, default: usual }) {
  if (type.startsWith('"')) {
    const choices = type.split(" or ").map((choice) => JSON.parse(choice));
    return [{ enum: usual === null ? [...choices, null, "None"] : choices }];
  }
  const forms = (TYPES[type] ? [type] : type.split(" or ")).map((each) => {
    if (TYPES[each]) return TYPES[each];
    throw new Error(`docs/settings.md gives ${name} the unknown type "${each}"`);
  });
  const asList = name === "EXTRA_PATH_METADATA" ? [tableList({ origin: text }, ["origin"])] : [];
  return [...new Set(forms), ...asList, OFF];
}

export function settingsSchema() {
  const settings = documentedSettings().map((setting) => [
    setting.name,
    { description: setting.meaning, default: setting.default, anyOf: formsOf(setting) },
  ]);
  const upperCase = [...settings, ...Object.entries(FORMAT)];
  const lowerCase = upperCase.map(([name]) => [name.toLowerCase(), { $ref: `#/properties/${name}` }]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    $comment: "Generated from docs/settings.md by core/scripts/settings-schema.mjs.",
    title: "Settings of a site",
    type: "object",
    properties: Object.fromEntries([...upperCase, ...lowerCase]),
    definitions: { off: { enum: [null, false, "None"] } },
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  writeFileSync(SCHEMA, JSON.stringify(settingsSchema()));
  execFileSync(process.execPath, [biome, "format", "--write", SCHEMA], { stdio: "inherit" });
}
