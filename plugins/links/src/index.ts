import type { Host, Settings } from "@site/core";
import { Checker } from "./checker.ts";
import { rememberWhatCoreChecks } from "./posts.ts";

const LAST = { name: "links", stage: Number.MAX_SAFE_INTEGER };

export function initialize(settings: Settings, host: Host): void {
  if (settings.IGNORE_LINKS.includes("*")) return;
  rememberWhatCoreChecks(settings, host);
  // The main site has the outputs of its subsites, and checks them all.
  if (host.subsite) return;

  let checker: Checker | undefined;
  host.hooks.outputs_planned.tap(LAST, (outputs) => {
    checker = new Checker(outputs, settings, host);
    if (host.mode === "serve") return;
    // The last folder is filled when every other file is known, and before any is written. It stays empty.
    outputs.addFolder("link-check", async () => {
      await checker?.checkAll();
      return new Map();
    });
  });
  // The dev server renders a page only when it is asked for.
  if (host.mode === "serve") host.hooks.page_rendered.tap(LAST, (html, output) => checker?.check(output, html));
}
