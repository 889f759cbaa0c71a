import type { Host, SiteError } from "@site/core";
import type { Admission } from "./admission.ts";
import { BadMail, quoted } from "./bad-mail.ts";
import { COMMENT, type Config, type MailType } from "./config.ts";
import { type Mail, parseMail } from "./mail/mail.ts";
import { FilenameFailure, NameTaken, type Placed, Placement } from "./placement.ts";
import { describeMail, SkipReport } from "./report.ts";
import type { Envelope, Server } from "./server/server.ts";
import { ContentFolder } from "./store/content-folder.ts";
import type { Store } from "./store/store.ts";
import { Trial } from "./trial.ts";
import { inGroups } from "./uids.ts";

interface Parts {
  config: Config;
  host: Host;
  server: Server;
  store: Store;
  admission: Admission;
  dryRun: boolean;
}

/** The folder that is being imported, and what was skipped in it. */
interface Pass {
  folder: string;
  mailbox: string;
  report: SkipReport;
  badUids: number[];
}

interface Post extends Placed {
  mail: Mail;
  envelope: Envelope;
}

/** How much mail is held in memory at once, and tried in the site together. */
const BATCH_BYTES = 32_000_000;

/** Takes new mails from the server to the content folder: admit, parse, place, try, write. */
export class Importer {
  count = 0;
  readonly #parts: Parts;
  readonly #content: ContentFolder;
  readonly #placement: Placement;
  readonly #trial: Trial;
  /** By mail id, the posts that wait for their trial. */
  readonly #waiting = new Map<string, Post>();
  /** What a dry run has so far pretended to write. */
  readonly #unwritten: Placed[] = [];

  constructor(parts: Parts) {
    const { config, host, store } = parts;
    this.#parts = parts;
    this.#content = new ContentFolder(config.settings.PATH);
    this.#placement = new Placement(config, this.#content, store.record);
    this.#trial = new Trial(host, config.settings);
  }

  async importFolder({ folder, mailbox }: Pick<Pass, "folder" | "mailbox">, uids: number[]): Promise<void> {
    const { host, server, store, admission } = this.#parts;
    const pass: Pass = { folder, mailbox, report: new SkipReport(), badUids: [] };
    try {
      for await (const envelopes of server.envelopes(uids)) {
        const admitted: Envelope[] = [];
        for (const envelope of envelopes) {
          await this.#orSkip(pass, envelope, () => {
            admission.checkEnvelope(envelope);
            admitted.push(envelope);
          });
        }
        for (const batch of inGroups(admitted, BATCH_BYTES, ({ size }) => size)) await this.#importBatch(pass, batch);
      }
    } finally {
      pass.report.tell(host, folder);
      store.record.addSkipped(pass.badUids, mailbox, admission.rules);
    }
  }

  async #importBatch(pass: Pass, batch: Envelope[]): Promise<void> {
    const sources = await this.#parts.server.sources(batch.map(({ uid }) => uid));
    for (const envelope of batch) {
      // Without a source, another client has just removed the mail.
      const source = sources.get(envelope.uid);
      if (source) await this.#orSkip(pass, envelope, () => this.#take(pass, envelope, source));
    }
    await this.#settle(pass);
  }

  async #take(pass: Pass, envelope: Envelope, source: Buffer): Promise<void> {
    const { admission, store } = this.#parts;
    admission.checkEnvelope({ ...envelope, size: source.length });
    const mail = await parseMail(source);
    if (this.#waiting.has(mail.id)) await this.#settle(pass);
    const file = store.record.fileOf(mail.id);
    if (file) return store.record.addImported({ file, mail: mail.id, mailbox: pass.mailbox, uid: envelope.uid });

    const { name, type } = admission.checkMail(mail, envelope.senders);
    const post = { ...(await this.#place(pass, mail, type)), mail, envelope };
    if (name === COMMENT) return this.#write(pass, post);
    this.#content.plan(post.files);
    this.#waiting.set(mail.id, post);
  }

  async #place(pass: Pass, mail: Mail, type: MailType): Promise<Placed> {
    // Such a function may look at the folder to find a name.
    if (typeof type.FILENAME === "function") await this.#settle(pass);
    try {
      return await this.#placement.place(mail, type);
    } catch (error) {
      if (!(error instanceof NameTaken) || this.#waiting.size === 0) throw error;
      // The mail may be the mended version of a waiting one, which will fail and leave the name free.
      await this.#settle(pass);
      return this.#placement.place(mail, type);
    }
  }

  /** Tries the waiting posts, and writes those that pass. */
  async #settle(pass: Pass): Promise<void> {
    const posts = [...this.#waiting.values()];
    this.#waiting.clear();
    const failed = await this.#trial.judge(posts, this.#unwritten);
    for (const { files } of posts) this.#content.unplan(files);
    for (const post of posts) {
      const problem = failed.get(post);
      if (problem) this.#skip(pass, post.envelope, problem);
      else this.#write(pass, post);
    }
  }

  #write({ folder, mailbox }: Pass, { file, files, mail, envelope }: Post): void {
    const { host, store, dryRun } = this.#parts;
    const missing = new Map([...files].filter(([name, bytes]) => !this.#content.holds(name, bytes)));
    store.write({ file, mail: mail.id, mailbox, uid: envelope.uid }, missing);
    if (dryRun) {
      this.#content.plan(missing);
      this.#unwritten.push({ file, files: missing });
    }
    this.count++;

    const origin = `the mail ${describeMail(envelope)} in ${folder}`;
    for (const name of missing.keys()) host.info(`${dryRun ? "Would write" : "Imported"} ${name}, of ${origin}`);
    if (mail.leftOut.length > 0) {
      host.warn(`Only images are saved, so ${mail.leftOut.map(quoted).join(", ")} of ${origin} is left out.`);
    }
    if (mail.hasMore) host.warn(`Only the first block of ${origin} is imported.`, { fix: "Send one post a mail." });
  }

  async #orSkip(pass: Pass, envelope: Envelope, step: () => void | Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof BadMail || error instanceof FilenameFailure)) throw error;
      this.#skip(pass, envelope, error);
    }
  }

  #skip(pass: Pass, envelope: Envelope, error: SiteError): void {
    pass.report.add(envelope, error);
    if (error instanceof BadMail) pass.badUids.push(envelope.uid);
  }
}
