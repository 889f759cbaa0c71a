/** Gives each article `license`: the one in its header, or else the setting `LICENSE`. */
import type { Host, Settings } from "@site/core";

export function initialize(settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("global-license", ({ kind, metadata }) => {
    if (kind === "article") metadata.license ??= settings.LICENSE;
  });
}
