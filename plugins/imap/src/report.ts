import type { Host, SiteError } from "@site/core";
import { printable, quoted } from "./bad-mail.ts";
import type { Envelope } from "./server/server.ts";

const NAMED_PER_WARNING = 3;

export function describeMail({ subject, senders }: Envelope): string {
  return `${subject ? quoted(subject) : "(no subject)"} from ${printable(senders.join(", ")) || "nobody"}`;
}

/** Gathers the skipped mails of a folder by cause, so that a folder full of other mail gives one warning. */
export class SkipReport {
  readonly #byCause = new Map<string, { fix: string | undefined; mails: Envelope[] }>();

  add(mail: Envelope, { fault: { message, fix } }: SiteError): void {
    const group = this.#byCause.get(message) ?? { fix, mails: [] };
    this.#byCause.set(message, group);
    group.mails.push(mail);
  }

  tell(host: Host, folder: string): void {
    for (const [cause, { fix, mails }] of this.#byCause) {
      const named = mails.slice(0, NAMED_PER_WARNING).map((mail) => `the mail ${describeMail(mail)}`);
      const rest = mails.length > named.length ? ` and ${mails.length - named.length} more` : "";
      host.warn(`In ${folder}, skipped ${named.join(", ")}${rest}. ${cause}`, { fix });
    }
  }
}
