import { timingSafeEqual } from "node:crypto";
import { SiteError } from "@site/core";
import { BadMail, quoted } from "./bad-mail.ts";
import type { Config, MailType } from "./config.ts";
import { digest } from "./digest.ts";
import type { Mail } from "./mail/mail.ts";

/** Decides whose mail is imported. Each check throws a `BadMail`. */
export class Admission {
  readonly #config: Config;
  readonly #secret: string | undefined;
  /** Changes with the settings that mails are skipped by, so that those are then looked at again. */
  readonly rules: string;

  constructor(config: Config) {
    const { SECRET, ALLOWED_SENDERS, MAX_SIZE, FILE_FORMAT, types } = config;
    this.#config = config;
    this.#secret = process.env.IMAP_SECRET || (typeof SECRET === "string" ? SECRET : undefined);
    if (SECRET === true && !this.#secret) {
      throw new SiteError("IMAP_IMPORTER.SECRET asks for a secret, and the environment has none.", {
        fix: "Set IMAP_SECRET.",
      });
    }
    // The record may be public, and a digest of the secret would let anyone test guesses.
    this.rules = digest([ALLOWED_SENDERS, MAX_SIZE, FILE_FORMAT, [...types], this.#secret !== undefined]);
  }

  checkEnvelope({ senders, size }: { senders: string[]; size: number }): void {
    const { ALLOWED_SENDERS, MAX_SIZE } = this.#config;
    if (!allows(ALLOWED_SENDERS, senders)) throw new BadMail("Its sender is not in IMAP_IMPORTER.ALLOWED_SENDERS.");
    if (size > MAX_SIZE) throw new BadMail(`It is larger than IMAP_IMPORTER.MAX_SIZE, ${MAX_SIZE} bytes.`);
  }

  /** Returns the mail's type. */
  checkMail(mail: Mail, senders: string[]): { name: string; type: MailType } {
    const { types } = this.#config;
    const name = mail.fields.get("type")?.toLowerCase() ?? "";
    const type = types.get(name);
    if (type?.SECRET !== false) this.#checkSecret(mail);
    if (!type) {
      throw new BadMail(name ? `Its type ${quoted(name)} is not known.` : 'Its import block has no "type".', {
        fix: `Write "type:" and one of ${[...types.keys()].join(", ")}.`,
      });
    }
    if (!allows(type.ALLOWED_SENDERS ?? "*", senders)) {
      throw new BadMail(`Its sender is not in IMAP_IMPORTER.TYPES.${name}.ALLOWED_SENDERS.`);
    }
    return { name, type };
  }

  #checkSecret(mail: Mail): void {
    if (this.#secret === undefined) return;
    if (!timingSafeEqual(Buffer.from(digest(mail.secret ?? "")), Buffer.from(digest(this.#secret)))) {
      throw new BadMail('Its import block lacks the right "secret".');
    }
    if (mail.content.includes(this.#secret))
      throw new BadMail("Its content holds the secret, which would be published.");
  }
}

/** A From line can name several senders; then each must be allowed. */
function allows(allowed: string | string[], senders: string[]): boolean {
  const patterns = [allowed].flat().map((pattern) => pattern.toLowerCase().replace(/^\*@/, "@"));
  if (patterns.includes("*")) return true;
  const isAllowed = (sender: string): boolean =>
    patterns.includes(sender) || patterns.includes(sender.slice(sender.indexOf("@")));
  return senders.length > 0 && senders.every((sender) => isAllowed(sender.toLowerCase()));
}
