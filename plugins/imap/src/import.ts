import { type Fault, type Host, SiteError } from "@site/core";
import { Admission } from "./admission.ts";
import type { Config } from "./config.ts";
import { digest } from "./digest.ts";
import type { Importer } from "./importer.ts";
import { type Server, withServer } from "./server/server.ts";
import { dryStore, openStore } from "./store/store.ts";

interface Options {
  dryRun?: boolean;
  /** Looks again at mails that were skipped. */
  retry?: boolean;
}

interface Outcome {
  /** Of new posts. */
  count: number;
  /** One for each folder that the server did not open. */
  refusals: Fault[];
}

/** Imports what is new in every folder. */
export function importMail(
  config: Config,
  host: Host,
  { dryRun = false, retry = false }: Options = {},
): Promise<Outcome> {
  const admission = new Admission(config);
  const clearsAway = !dryRun && (config.DELETE || config.MOVE_TO !== undefined);

  return withServer(config, async (server) => {
    const store = dryRun ? dryStore(config.settings.PATH) : await openStore(config.settings.PATH);
    const refusals: Fault[] = [];
    let importer: Importer | undefined;
    try {
      for (const folder of config.FOLDERS) {
        const opened = await server.open(folder, !clearsAway);
        if (opened instanceof SiteError) {
          refusals.push(opened.fault);
          continue;
        }
        const mailbox = digest([config.HOST, config.PORT, config.USER, folder, String(opened.validity)]);
        const known = store.record.importedUids(mailbox);
        const notImported = opened.uids.filter((uid) => !known.has(uid));
        const fresh = retry ? notImported : store.record.withoutSkipped(notImported, mailbox, admission.rules);
        if (fresh.length > 0) {
          // Most builds find nothing new, and never load the parsers.
          importer ??= new (await import("./importer.ts")).Importer({ config, host, server, store, admission, dryRun });
          await importer.importFolder({ folder, mailbox }, fresh);
        }
        if (clearsAway) {
          store.save();
          const imported = store.record.importedUids(mailbox);
          await clearAway(
            opened.uids.filter((uid) => imported.has(uid)),
            server,
            config,
          );
        }
      }
      return { count: importer?.count ?? 0, refusals };
    } finally {
      store.close();
    }
  });
}

/** Goes by the record, not by this run, so that it also takes the mail of a run that was killed before this step. */
async function clearAway(uids: number[], server: Server, { MOVE_TO }: Config): Promise<void> {
  if (uids.length > 0) await (MOVE_TO ? server.move(uids, MOVE_TO) : server.delete(uids));
}
