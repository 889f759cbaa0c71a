import path from "node:path";
import { type Settings, SiteError } from "@site/core";
import type { ImapImporter, TypeSettings } from "./settings.ts";

export type MailType = TypeSettings & { PATH: string };

/** `IMAP_IMPORTER`, checked against the rest of the settings and with its defaults filled in. */
export interface Config extends Omit<ImapImporter, "TYPES"> {
  PORT: number;
  FOLDERS: string[];
  ALLOWED_SENDERS: string | string[];
  types: Map<string, MailType>;
  /** Within the content folder. */
  commentFolder: string | undefined;
  settings: Settings;
  root: string;
}

export const COMMENT = "comment";
/** Within the content folder: the record of imports, and what an import needs while it runs. */
export const STORE_FOLDER = ".imap";

export function configure(given: ImapImporter, settings: Settings, root: string): Config {
  const { TYPES, ALLOWED_SENDERS, ...rest } = given;
  if (!ALLOWED_SENDERS) {
    throw new SiteError("IMAP_IMPORTER has no ALLOWED_SENDERS, so anyone who knows the address could publish.", {
      fix: 'Set it to the addresses that may, as in ["me@example.org"], or to "*" for anyone.',
    });
  }
  const FOLDERS = [...new Set([given.FOLDERS].flat())];
  if (given.MOVE_TO && (given.DELETE || FOLDERS.includes(given.MOVE_TO))) {
    throw new SiteError("IMAP_IMPORTER.MOVE_TO cannot go with DELETE, nor be one of FOLDERS.", {
      fix: "Either delete imported mail, or move it to a folder that is not imported from.",
    });
  }
  if (!given.TLS && !given.STARTTLS && !/^(localhost|127(\.\d+){3}|::1)$/i.test(given.HOST)) {
    throw new SiteError(`IMAP_IMPORTER.TLS is off, which would send the password to ${given.HOST} unencrypted.`, {
      fix: "Remove TLS, or set STARTTLS. Only a server on this machine can do without both.",
    });
  }
  const types = mailTypes(TYPES, settings);
  const PORT = given.PORT ?? (given.TLS && !given.STARTTLS ? 993 : 143);
  return { ...rest, PORT, FOLDERS, ALLOWED_SENDERS, types, commentFolder: commentFolder(types), settings, root };
}

function mailTypes(given: ImapImporter["TYPES"], settings: Settings): Map<string, MailType> {
  const firstOf = (folders: string[]): string =>
    path.relative(settings.PATH, path.resolve(settings.PATH, folders[0] ?? ""));
  const types = new Map<string, MailType>([
    ["article", { PATH: `${firstOf(settings.ARTICLE_PATHS) || "articles"}/{category}` }],
    ["page", { PATH: firstOf(settings.PAGE_PATHS) || "pages" }],
    [COMMENT, { PATH: "comments/{slug}", FILENAME: "number" }],
  ]);
  for (const [key, type] of Object.entries(given)) {
    const name = key.toLowerCase();
    if (type === false) {
      types.delete(name);
      continue;
    }
    const { PATH, ...rest } = type.PATH === undefined ? { ...types.get(name), ...type } : type;
    if (PATH === undefined || path.isAbsolute(PATH) || segmentsOf(PATH).includes("..")) {
      throw new SiteError(`IMAP_IMPORTER.TYPES.${key} needs a PATH within the content folder.`, {
        fix: 'Give it relative to the content folder, as in "notes/{category}".',
      });
    }
    types.set(name, { ...rest, PATH });
  }
  return types;
}

export function segmentsOf(pattern: string): string[] {
  return pattern.split(/[\\/]/).filter((segment) => segment !== "" && segment !== ".");
}

/** The folder that holds every file of a type, whatever its placeholders become. */
function fixedFolder(type: MailType): string {
  const segments = segmentsOf(type.PATH);
  const variable = segments.findIndex((segment) => segment.includes("{"));
  return segments.slice(0, variable < 0 ? undefined : variable).join("/");
}

function commentFolder(types: Map<string, MailType>): string | undefined {
  const comment = types.get(COMMENT);
  if (!comment) return undefined;
  const folder = fixedFolder(comment);
  const holdsPosts = ["article", "page"].some((name) => {
    const type = types.get(name);
    return type && `${fixedFolder(type)}/`.startsWith(`${folder}/`);
  });
  if (folder && !holdsPosts) return folder;
  throw new SiteError("IMAP_IMPORTER.TYPES.comment has no folder of its own, so comments would be read as articles.", {
    fix: 'Start its PATH with a folder that holds only comments, as in "comments/{slug}".',
  });
}
