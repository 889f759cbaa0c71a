/** Gives each article `author_gravatar`, the address of its author's picture. */
import { createHash } from "node:crypto";
import type { Host, Settings } from "@site/core";

export const defaults = { AUTHOR_EMAIL: null };

export function initialize(settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("gravatar", ({ kind, metadata }) => {
    const email = metadata.email ?? settings.AUTHOR_EMAIL;
    if (kind !== "article" || !email) return;
    const hash = createHash("md5").update(String(email).trim().toLowerCase()).digest("hex");
    metadata.email = email;
    metadata.author_gravatar = `https://www.gravatar.com/avatar/${hash}`;
  });
}
