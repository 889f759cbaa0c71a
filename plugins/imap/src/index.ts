import { BuildError, type Fault, type Host, type Settings, SiteError } from "@site/core";
import { type Config, configure, STORE_FOLDER } from "./config.ts";
import type { ImapImporter } from "./settings.ts";

export type { FilenameFunction } from "./settings.ts";
export { settingsSchema } from "./settings.ts";

declare module "@site/core" {
  interface Settings {
    IMAP_IMPORTER?: ImapImporter | null;
  }
}

export const privateSettings: string[] = ["IMAP_IMPORTER", "IMAP_PASSWORD", "IMAP_ACCESS_TOKEN", "IMAP_SECRET"];

const HOW_TO_START = "To publish by e-mail, set HOST, USER and ALLOWED_SENDERS in IMAP_IMPORTER.";

export function initialize(settings: Settings, host: Host): void {
  const config = settings.IMAP_IMPORTER ? configure(settings.IMAP_IMPORTER, settings, host.root) : undefined;
  const exclude = (key: `${"ARTICLE" | "PAGE" | "STATIC"}_EXCLUDES`, folder: string | undefined): void => {
    if (folder && !settings[key].includes(folder)) settings[key] = [...settings[key], folder];
  };
  exclude("ARTICLE_EXCLUDES", config?.commentFolder);
  exclude("PAGE_EXCLUDES", config?.commentFolder);
  // A site's own IGNORE_FILES may let hidden files through.
  exclude("STATIC_EXCLUDES", STORE_FOLDER);

  host.hooks.initialized.tapPromise("imap", async () => {
    if (host.isRebuild) return;
    if (!config) return host.info(HOW_TO_START);
    const { importMail } = await import("./import.ts");
    try {
      const { refusals } = await importMail(config, host);
      for (const { message, ...place } of refusals) host.warn(message, place);
    } catch (error) {
      // The site is whole without new mail, so no trouble with importing stops its build.
      const { message, ...place }: Fault = error instanceof SiteError ? error.fault : { message: String(error) };
      host.warn(`Mail import stopped. ${message}`, place);
    }
  });

  host.addCommand({
    usage: "imap <action>",
    description: 'Publish by e-mail: "folders" lists the folders of the server, "import" imports without building',
    flags: {
      "--dry-run": "Show what import would write, and change nothing",
      "--retry": "Look again at the mails that were skipped",
    },
    run([action], flags): Promise<void> {
      if (!config) throw new SiteError("IMAP_IMPORTER is not set.", { fix: HOW_TO_START });
      return runAction(action, flags, config, host);
    },
  });
}

async function runAction(
  action: string | undefined,
  flags: Record<string, unknown>,
  config: Config,
  host: Host,
): Promise<void> {
  if (action === "folders") {
    const { withServer } = await import("./server/server.ts");
    const folders = await withServer(config, (server) => server.folders());
    process.stdout.write(folders.map((folder) => `${folder}\n`).join(""));
  } else if (action === "import") {
    const { importMail } = await import("./import.ts");
    const options = { dryRun: flags.dryRun === true, retry: flags.retry === true };
    const { count, refusals } = await importMail(config, host, options);
    if (refusals.length > 0) throw new BuildError(refusals);
    if (count === 0) host.info("No new posts in the mail.");
  } else {
    throw new SiteError(`"site imap" has no action "${action}".`, {
      fix: 'Use "site imap folders" or "site imap import".',
    });
  }
}
