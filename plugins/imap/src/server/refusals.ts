import { SiteError } from "@site/core";
import type { ImapFlowError } from "imapflow";
import type { Config } from "../config.ts";
import type { Credentials } from "./credentials.ts";

const TRY_LATER = "The trouble is on the server. Try again later.";

/** By the response codes of RFC 5530 that blame neither the password nor a folder's name. */
const FIXES: Record<string, string> = {
  UNAVAILABLE: TRY_LATER,
  SERVERBUG: TRY_LATER,
  CORRUPTION: TRY_LATER,
  INUSE: "Another program is using the mailbox. Try again later.",
  LIMIT: "The account has reached a limit of the server. Try again later.",
  NOPERM: "The account lacks the right to do this. Ask your mail provider.",
  CONTACTADMIN: "Ask your mail provider.",
  PRIVACYREQUIRED: "The server wants an encrypted connection. Remove TLS = false from IMAP_IMPORTER.",
};

function fixFor({ serverResponseCode = "" }: ImapFlowError): string | undefined {
  return FIXES[serverResponseCode.toUpperCase()];
}

export function loginRefusal(
  { HOST, USER }: Config,
  { kind }: Credentials,
  error: ImapFlowError,
  reason: string,
): SiteError {
  const fix = fixFor(error);
  if (fix) return new SiteError(`${HOST} cannot let ${USER} log in now: ${reason}.`, { fix });
  return new SiteError(`${HOST} refused the ${kind} of ${USER}: ${reason}.`, {
    fix: `Check IMAP_IMPORTER.USER and the ${kind}.`,
  });
}

export function folderRefusal({ HOST }: Config, folder: string, error: ImapFlowError, reason: string): SiteError {
  const fix = fixFor(error);
  // Not every server sends the code; the library then looks in the list of folders.
  if (!fix && (error.serverResponseCode === "NONEXISTENT" || error.mailboxMissing)) {
    return new SiteError(`${HOST} has no folder "${folder}" to import from: ${reason}.`, {
      fix: 'Put in IMAP_IMPORTER.FOLDERS the names that "site imap folders" prints.',
    });
  }
  return new SiteError(`${HOST} could not open the folder "${folder}": ${reason}.`, { fix });
}

export function requestFailure(
  { HOST, PORT }: Config,
  action: string,
  error: ImapFlowError,
  reason: string,
): SiteError {
  return new SiteError(`${HOST}:${PORT}: could not ${action}: ${reason}.`, {
    fix: fixFor(error) ?? (action === "connect" ? connectionFix(error) : undefined),
  });
}

function connectionFix({ code = "" }: ImapFlowError): string {
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") return "Set IMAP_IMPORTER.HOST to a name that the certificate has.";
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)) {
    return "If a private authority signed the certificate, name its PEM file in IMAP_IMPORTER.CA_FILE.";
  }
  return "Check the network, and HOST, PORT and STARTTLS in IMAP_IMPORTER.";
}
