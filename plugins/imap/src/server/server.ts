import { readFileSync } from "node:fs";
import path from "node:path";
import { SiteError } from "@site/core";
import { ImapFlow, type ImapFlowError } from "imapflow";
import { printable } from "../bad-mail.ts";
import type { Config } from "../config.ts";
import { formatUids, inGroups } from "../uids.ts";
import { type Credentials, findCredentials } from "./credentials.ts";
import { folderRefusal, loginRefusal, requestFailure } from "./refusals.ts";

/** What is known of a mail before it is downloaded. */
export interface Envelope {
  uid: number;
  size: number;
  senders: string[];
  subject: string;
}

/** Keeps a command within the 8,000 characters that servers take. */
const UIDS_PER_COMMAND = 500;
const LONGEST_TIMER = 2 ** 31 - 1;

export async function withServer<Result>(config: Config, work: (server: Server) => Promise<Result>): Promise<Result> {
  const server = new Server(config, await findCredentials(config));
  try {
    await server.connect();
    return await work(server);
  } finally {
    await server.close();
  }
}

/** One connection. Every failure is a `SiteError` that names the server and holds no password. */
export class Server {
  readonly #config: Config;
  readonly #credentials: Credentials;
  readonly #client: ImapFlow;

  constructor(config: Config, credentials: Credentials) {
    this.#config = config;
    this.#credentials = credentials;
    this.#client = new ImapFlow({
      host: config.HOST,
      port: config.PORT,
      secure: config.TLS && !config.STARTTLS,
      doSTARTTLS: config.STARTTLS,
      tls: { rejectUnauthorized: true, ca: readAuthority(config) },
      auth: { user: config.USER, [credentials.kind === "token" ? "accessToken" : "pass"]: credentials.value },
      logger: false,
      disableAutoIdle: true,
      // #request keeps time instead, as the library would also count the pauses between our requests.
      connectionTimeout: LONGEST_TIMER,
      greetingTimeout: LONGEST_TIMER,
      socketTimeout: LONGEST_TIMER,
    });
    // The request that is under way fails too, and reports it.
    this.#client.on("error", () => {});
  }

  async connect(): Promise<void> {
    await this.#request("connect", this.#client.connect(), { patient: false });
  }

  async close(): Promise<void> {
    if (this.#client.usable) await this.#request("log out", this.#client.logout()).catch(() => {});
    this.#client.close();
  }

  async folders(): Promise<string[]> {
    const folders = await this.#request("list the folders", this.#client.list());
    return folders.filter(({ flags }) => !flags.has("\\Noselect")).map((folder) => folder.path);
  }

  /** Opens a folder for the calls below. A refusal is returned, as the other folders may still open. */
  async open(folder: string, readOnly: boolean): Promise<{ validity: bigint; uids: number[] } | SiteError> {
    const opening = this.#client.mailboxOpen(folder, { readOnly }).catch((error: ImapFlowError) => {
      if (error.responseStatus !== "NO") throw error;
      return folderRefusal(this.#config, folder, error, this.#reason(error));
    });
    const mailbox = await this.#request(`open ${folder}`, opening);
    if (mailbox instanceof SiteError) return mailbox;
    const search = this.#client.search({ deleted: false, draft: false }, { uid: true });
    const uids = (await this.#request(`search ${folder}`, search)) ?? [];
    return { validity: mailbox.uidValidity, uids: uids.sort((a, b) => a - b) };
  }

  async *envelopes(uids: number[]): AsyncGenerator<Envelope[]> {
    for (const group of inGroups(uids, UIDS_PER_COMMAND)) {
      const fetch = this.#client.fetchAll(formatUids(group), { envelope: true, size: true }, { uid: true });
      const messages = await this.#request("list the mail", fetch);
      yield messages
        .filter(({ envelope }) => envelope)
        .sort((a, b) => a.uid - b.uid)
        .map(({ uid, size = 0, envelope }) => ({
          uid,
          size,
          senders: (envelope?.from ?? []).map(({ address = "" }) => address),
          subject: envelope?.subject ?? "",
        }));
    }
  }

  /** By UID. Some servers only estimate sizes, so a download stops one byte past `MAX_SIZE`. */
  async sources(uids: number[]): Promise<Map<number, Buffer>> {
    const source = { start: 0, maxLength: Math.floor(this.#config.MAX_SIZE) + 1 };
    const fetch = this.#client.fetchAll(formatUids(uids), { source }, { uid: true });
    const messages = await this.#request("download mail", fetch);
    return new Map(messages.flatMap(({ uid, source }) => (source ? [[uid, source]] : [])));
  }

  async move(uids: number[], folder: string): Promise<void> {
    if (!(await this.folders()).includes(folder)) {
      await this.#request(`create ${folder}`, this.#client.mailboxCreate(folder));
    }
    const method = this.#supports("MOVE") ? "messageMove" : "messageCopy";
    for (const group of inGroups(uids, UIDS_PER_COMMAND)) {
      await this.#request(`move mail to ${folder}`, this.#client[method](formatUids(group), folder, { uid: true }));
      if (method === "messageCopy") await this.delete(group);
    }
  }

  async delete(uids: number[]): Promise<void> {
    for (const group of inGroups(uids, UIDS_PER_COMMAND)) {
      // Without UIDPLUS, expunging would also take whatever else is marked as deleted.
      const deletion = this.#supports("UIDPLUS")
        ? this.#client.messageDelete(formatUids(group), { uid: true })
        : this.#client.messageFlagsAdd(formatUids(group), ["\\Deleted"], { uid: true });
      await this.#request("delete mail", deletion);
    }
  }

  #supports(extension: "MOVE" | "UIDPLUS"): boolean {
    return this.#client.capabilities.has(extension) || this.#client.enabled.has("IMAP4REV2");
  }

  /** Gives up after `TIMEOUT` seconds; a patient request, only after that long without a byte. */
  async #request<Result>(action: string, request: Promise<Result | false>, { patient = true } = {}): Promise<Result> {
    const { TIMEOUT } = this.#config;
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      let heardAt = performance.now();
      timer = setInterval(() => {
        if (patient && this.#client.stats(true).received > 0) heardAt = performance.now();
        if (performance.now() - heardAt < TIMEOUT * 1000) return;
        reject(new Error(`no answer within ${TIMEOUT} s`));
        this.#client.close();
      }, 100);
    });
    try {
      const result = await Promise.race([silence, request]);
      if (result === false) throw new Error(this.#client.usable ? "the server refused" : "the connection was lost");
      return result;
    } catch (error) {
      throw this.#explain(action, error as ImapFlowError);
    } finally {
      clearInterval(timer);
    }
  }

  #reason(error: ImapFlowError): string {
    const told = error.responseText || error.reason || error.message || String(error.code);
    return printable(told.replaceAll(this.#credentials.value, "…"), 200).trim().replace(/\.$/, "");
  }

  #explain(action: string, error: ImapFlowError): SiteError {
    const reason = this.#reason(error);
    return error.authenticationFailed
      ? loginRefusal(this.#config, this.#credentials, error, reason)
      : requestFailure(this.#config, action, error, reason);
  }
}

function readAuthority({ CA_FILE, root }: Config): Buffer | undefined {
  if (!CA_FILE) return undefined;
  const file = path.resolve(root, CA_FILE);
  try {
    return readFileSync(file);
  } catch (cause) {
    throw new SiteError("IMAP_IMPORTER.CA_FILE cannot be read.", { file, cause, fix: "Name a PEM file." });
  }
}
