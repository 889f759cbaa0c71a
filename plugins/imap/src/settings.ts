import type { Settings, SettingsSchema } from "@site/core";
import * as v from "valibot";

/** Names a mail's file. `path` is the absolute path of its folder; `metadata` is the import block. */
export type FilenameFunction = (
  path: string,
  metadata: Record<string, string>,
  content: string,
  settings: Settings,
) => string | Promise<string>;

export const POST_FORMATS: readonly string[] = ["md", "markdown", "mkd", "mdown", "rst"];
const FILE_FORMATS = [...POST_FORMATS, "txt", "html"];

const isTable = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Takes keys in any letter case, reads null as unset, and refuses unknown keys: a misspelt SECRET must not pass. */
function table<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  const describe = (issue: v.StrictObjectIssue): string =>
    issue.expected === "never" ? `is not a known key. The keys are ${Object.keys(entries).join(", ")}` : "is required";
  return v.pipe(
    v.custom<object>(isTable, "must be a table of keys and values"),
    v.transform((given) =>
      Object.fromEntries(
        Object.entries(given).flatMap(([key, value]) => (value === null ? [] : [[key.toUpperCase(), value]])),
      ),
    ),
    v.strictObject(entries, describe),
  );
}

// These messages never repeat the value, which may be a secret.
const text = v.pipe(v.string("must be text"), v.nonEmpty("must not be empty"));
const texts = v.union(
  [text, v.pipe(v.array(text), v.nonEmpty("must not be empty"))],
  "must be text or a list of texts",
);
const positive = v.pipe(v.number("must be a number"), v.gtValue(0, "must be above 0"));
const flag = v.boolean("must be true or false");
const senders = v.pipe(
  texts,
  v.check(
    (given) => [given].flat().every((sender) => /^(\*|(\*|[^\s@<>*,]*)@[^\s@<>*,]+)$/.test(sender)),
    'takes addresses ("me@example.org"), domains ("*@example.org") or "*" for anyone',
  ),
);

const mailType = table({
  PATH: v.optional(v.string("must be text")),
  FILENAME: v.optional(
    v.custom<"number" | FilenameFunction>(
      (value) => value === "number" || typeof value === "function",
      'must be "number" or a function',
    ),
  ),
  ALLOWED_SENDERS: v.optional(senders),
  SECRET: v.optional(flag),
});

const importer = table({
  HOST: text,
  USER: text,
  PORT: v.optional(v.pipe(positive, v.integer("must be a whole number"), v.maxValue(65535, "must be a port"))),
  TLS: v.optional(flag, true),
  STARTTLS: v.optional(flag, false),
  CA_FILE: v.optional(text),
  TIMEOUT: v.optional(positive, 15),
  PASSWORD_COMMAND: v.optional(texts),
  ACCESS_TOKEN_COMMAND: v.optional(texts),
  FOLDERS: v.optional(texts, "INBOX"),
  // Its absence has a message of its own, in config.ts.
  ALLOWED_SENDERS: v.optional(senders),
  SECRET: v.optional(v.union([text, flag], "must be text, or true to take it from IMAP_SECRET")),
  MAX_SIZE: v.optional(positive, 25_000_000),
  FILE_FORMAT: v.optional(v.picklist(FILE_FORMATS, `must be one of ${FILE_FORMATS.join(", ")}`), "md"),
  TYPES: v.optional(
    v.record(
      v.string(),
      v.lazy((given) => (given === false ? v.literal(false) : mailType)),
    ),
    {},
  ),
  MOVE_TO: v.optional(text),
  DELETE: v.optional(flag, false),
});

export type TypeSettings = v.InferOutput<typeof mailType>;
export type ImapImporter = v.InferOutput<typeof importer>;

const refusedPassword = v.pipe(
  v.unknown(),
  v.check(
    (given) => !isTable(given) || !Object.keys(given).some((key) => key.toUpperCase() === "PASSWORD"),
    "takes no PASSWORD. Use IMAP_PASSWORD in the environment, PASSWORD_COMMAND or the system keyring",
  ),
);

export const settingsSchema: SettingsSchema = v.object({
  IMAP_IMPORTER: v.nullish(v.pipe(refusedPassword, importer)),
});
