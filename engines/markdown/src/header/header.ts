import { createRequire } from "node:module";
import { messageOf, TextError } from "@site/text";
import type { CST, Document, Node } from "yaml";
import { readHugoHeader } from "./hugo-headers.ts";

type Metadata = Record<string, unknown>;

export interface Header {
  /** Under lower-case keys. */
  metadata: Metadata;
  body: string;
  /** The 1-based line where the body starts. */
  bodyLine: number;
  format: "yaml" | "toml" | "json" | "fields" | "none";
}

/** A key and the lines that belong to it. */
interface Field {
  key: string;
  values: string[];
}

const require = createRequire(import.meta.url);
const loadYaml = (): typeof import("yaml") => require("yaml");

const BLANK_LINES = /^(?:[ \t]*\r?\n)*/;
const OPENING = /-{3,}[ \t]*\r?\n/y;
const CLOSING = /^(?:-{3,}|\.{3})[ \t]*\r?$/m;
const FIELD = /^ {0,3}([\w-]+):(.*)$/s;
/** Read as the rest of the field above it, this would be lost. */
const INDENTED_STATUS = /^\s+(status|draft|published)\s*:\s*(draft|hidden|skip|true|false)\s*$/i;
const CONTINUATION = /^(?: {4}| {0,3}\t)/;

const NAME_LISTS = new Set(["tags", "authors"]);
const SINGLE_VALUED = new Set("title slug date modified status category author lang template url save_as".split(" "));
const HASH_IS_TEXT = new Set(["title", "subtitle", "summary", "description", "excerpt", "tags"]);
const MAX_ALIASES = 100;
const MAX_DEPTH = 100;

/** Fields that hold words, however much they look like a number or a boolean. */
function isText(key: string): boolean {
  return (
    SINGLE_VALUED.has(key) || NAME_LISTS.has(key) || /^(?:summary|subtitle|description|excerpt|categories)$/.test(key)
  );
}

function countLines(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function lineEnd(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

function valueOfField(key: string, values: string[]): string | string[] {
  if (values.length === 1) return values[0] as string;
  // Of two statuses, the one that holds the text back counts.
  if (key === "status")
    return values.find((value) => value && !/^published$/i.test(value)) ?? values.find(Boolean) ?? "";
  if (SINGLE_VALUED.has(key)) return values.find(Boolean) ?? "";
  if (!NAME_LISTS.has(key)) return values;
  const names = values.flatMap((value) => value.split(value.includes(";") ? ";" : ","));
  return names.map((name) => name.trim()).filter(Boolean);
}

function toMetadata(fields: Field[]): Metadata {
  const byKey = new Map<string, string[]>();
  for (const { key, values } of fields) {
    const known = byKey.get(key) ?? [];
    byKey.set(key, known);
    if (key === "title") known.push(values.join(" ").trim());
    else for (const value of values) known.push(value);
  }
  const metadata: Metadata = {};
  for (const [key, values] of byKey) if (key !== "__proto__") metadata[key] = valueOfField(key, values);
  return metadata;
}

/** The value of an empty `Status:`, on the next line however little it is indented. */
function isLoneStatus({ key, values }: Field, line: string): boolean {
  return key === "status" && !values.join("") && /^\s*(?:draft|hidden|skip)\s*$/i.test(line);
}

/** Reads `Key: value` lines up to a blank line, a closing line, or a line that is neither. */
function readFields(text: string, start: number): { fields: Field[]; end: number } {
  const fields: Field[] = [];
  let at = start;
  while (at < text.length) {
    const end = lineEnd(text, at);
    const line = text.slice(at, end);
    if (!line.trim() || CLOSING.test(line)) return { fields, end: end + 1 };
    const [, key, value = ""] = FIELD.exec(line) ?? INDENTED_STATUS.exec(line) ?? [];
    const last = fields.at(-1);
    if (key) fields.push({ key: key.toLowerCase(), values: [value.trim()] });
    else if (last && (CONTINUATION.test(line) || isLoneStatus(last, line))) last.values.push(line.trim());
    else break;
    at = end + 1;
  }
  return { fields, end: at };
}

const SIMPLE_LINE = /^([a-z][\w-]*): +(?:"([^"\\]*)"|\[([\p{L}\p{N} ,._-]*)\]|([\p{L}\p{N}][^\t]*))$/iu;
const MAYBE_NOT_A_STRING = /^(?:\d|(?:true|false|null)$)/i;

/** Most headers are one plain value a line, and need not wait for the YAML library to load. */
function readSimpleYaml(source: string): Metadata | undefined {
  const metadata: Metadata = {};
  for (const line of source.split("\n")) {
    if (!line) continue;
    const [, name, quoted, list, plain] = SIMPLE_LINE.exec(line.trimEnd()) ?? [];
    const key = name?.toLowerCase();
    if (!key || key in metadata) return undefined;
    const items = plain ? [plain] : (list?.split(",").map((item) => item.trim()) ?? []);
    const needsTyping = (item: string): boolean => (isText(key) ? /^null$/i : MAYBE_NOT_A_STRING).test(item);
    if (items.some((item) => /^(?:$|[-.])|:(?: |$)| #/.test(item) || needsTyping(item))) return undefined;
    if (list !== undefined && key === "title") return undefined;
    metadata[key] = quoted ?? plain ?? items;
  }
  return metadata;
}

/** Undoes YAML's guesses where words were meant: `title: 1984`, `slug: 007`, `tags: [1.10]`, `title: [Draft]`. */
function keepSpelling(key: string, node: unknown, source: string): unknown {
  const { isCollection, isScalar, isSeq, Scalar } = loadYaml();
  if (isCollection(node) && node.flow && key === "title") return new Scalar(source.slice(...textRange(node)));
  const withHash =
    HASH_IS_TEXT.has(key) && isScalar(node) && node.type === "PLAIN" ? lineWithHash(node, source) : undefined;
  if (withHash) return new Scalar(key === "tags" ? withHash.replace(/(?:^|,?\s+)#/g, ",") : withHash);
  for (const item of isSeq(node) ? node.items : [node]) {
    if (!isScalar(item) || item.type !== "PLAIN") continue;
    if (item.value !== null || key === "title" || item.source === "") item.value = item.source;
  }
  return node;
}

/** The whole of a value such as `Diary #2`. With no space after it, a `#` hardly starts a comment. */
function lineWithHash(node: Node, source: string): string | undefined {
  const [start, end] = textRange(node);
  const rest = /^[ \t]*#[^\s#].*?(?=[ \t]+#[ \t]|[ \t]*$)/m.exec(source.slice(end, lineEnd(source, end)))?.[0];
  return rest && (source.slice(start, end) + rest).replace(/\s+/g, " ").trim();
}

function textRange(node: Node): [start: number, end: number] {
  return [node.range?.[0] ?? 0, node.range?.[1] ?? 0];
}

function toPlainData(document: Document, line: number): Metadata | undefined {
  try {
    // Through JSON, which also refuses an alias that holds itself.
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: MAX_ALIASES })));
  } catch (error) {
    // `summary: *so* good` only looks like an alias.
    if (/unresolved alias/i.test(messageOf(error))) return undefined;
    throw new TextError(`The YAML header repeats itself through aliases more than ${MAX_ALIASES} times.`, {
      line,
      fix: "Write the values out, without `&name` and `*name`.",
      cause: error,
    });
  }
}

/** Parses in two steps, as the second recurses, and a stack overflow within it can end the process. */
function parseYaml(source: string, line: number): Document[] {
  const { Composer, Lexer, Parser } = loadYaml();
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(source)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length <= MAX_DEPTH) continue;
    throw new TextError(`The YAML header is nested more than ${MAX_DEPTH} levels deep.`, {
      line,
      fix: "Nest its values less.",
    });
  }
  const composer = new Composer({ uniqueKeys: false, merge: true, logLevel: "error" });
  return [...composer.compose([...tokens, ...parser.end()])];
}

/** The mapping that `source` holds, if it is valid YAML. */
function readYaml(source: string, line: number): Metadata | undefined {
  const { isMap, isScalar } = loadYaml();
  const [document, another] = parseYaml(source, line);
  if (!document || another || document.errors.length > 0 || !isMap(document.contents)) return undefined;
  const seen = new Set<string>();
  for (const pair of document.contents.items) {
    const key = String(pair.key).toLowerCase();
    if (seen.has(key)) return undefined;
    seen.add(key);
    if (isScalar(pair.key) && typeof pair.key.value === "string") pair.key.value = key;
    if (isText(key)) pair.value = keepSpelling(key, pair.value, source);
  }
  return toPlainData(document, line);
}

const YAML_ONLY_VALUE = /^[\w-]+:\s+(?:["'[{]|[|>][+-]?\s*\n|- )|^[\w-]+:[ \t]*\n +[\w-]+:\s/;

/**
 * Reads a header that is not valid YAML as `Key: value` lines. The usual cause is one colon in a
 * title, so the lists and quoted values beside it still mean what they do in YAML.
 */
function readMixed(source: string, firstLine: number): Metadata {
  const fields: Field[] = [];
  const structured: Metadata[] = [];
  let line = firstLine;
  for (const entry of source.split(/^(?=[\w-]+:)/m)) {
    const data = YAML_ONLY_VALUE.test(entry) ? readYaml(entry, line) : undefined;
    if (data) structured.push(data);
    else {
      const read = readFields(entry, BLANK_LINES.exec(entry)?.[0].length ?? 0);
      const stray = /^[ \t]*[^\s#].*/m.exec(entry.slice(read.end));
      if (stray) {
        throw new TextError("The header is not valid YAML, and this line is not `Key: value` either.", {
          line: line + countLines(entry, read.end + stray.index),
          excerpt: stray[0],
          fix: "Put quotes around a value that holds a colon, and indent a value's further lines by four spaces.",
        });
      }
      for (const field of read.fields) fields.push(field);
    }
    line += countLines(entry, entry.length);
  }
  return Object.fromEntries([toMetadata(fields), ...structured].flatMap(Object.entries));
}

function cut(text: string, end: number, metadata: Metadata, format: Header["format"]): Header {
  return { metadata, body: text.slice(end), bodyLine: countLines(text, end) + 1, format };
}

function splitFenced(text: string, start: number): Header | undefined {
  const closing = CLOSING.exec(text.slice(start));
  if (!closing) return undefined;
  const source = text.slice(start, start + closing.index);
  const end = lineEnd(text, start + closing.index) + 1;
  const line = countLines(text, start) + 1;
  const metadata = readSimpleYaml(source) ?? readYaml(source, line);
  if (metadata) return cut(text, end, metadata, "yaml");
  return /^\s*[\w-]+:/.test(source) ? cut(text, end, readMixed(source, line), "fields") : undefined;
}

/**
 * Splits a text into its header and its body. The header is YAML between `---` lines, or `Key: value`
 * lines. With `yaml: false`, a header between `---` lines is read as `Key: value` too, as Pelican does.
 * With `hugo: true`, it may also be TOML between `+++` lines, or a JSON object.
 */
export function splitHeader(text: string, options: { yaml?: boolean; hugo?: boolean } = {}): Header {
  const top = BLANK_LINES.exec(text)?.[0].length ?? 0;
  const hugo = options.hugo ? readHugoHeader(text, top, countLines(text, top) + 1) : undefined;
  if (hugo) return cut(text, hugo.end, hugo.metadata, hugo.format);
  OPENING.lastIndex = top;
  const start = OPENING.test(text) ? OPENING.lastIndex : top;
  const fenced = start > top && options.yaml !== false ? splitFenced(text, start) : undefined;
  if (fenced) return fenced;
  const { fields, end } = readFields(text, start);
  return fields.length > 0 ? cut(text, end, toMetadata(fields), "fields") : cut(text, 0, {}, "none");
}
