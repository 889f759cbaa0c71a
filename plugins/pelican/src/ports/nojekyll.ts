/** Writes `.nojekyll`, which tells GitHub Pages to publish the files as they are. */
import type { Host, Settings } from "@site/core";

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.outputs_planned.tap("nojekyll", (outputs) => {
    if (!outputs.get(".nojekyll")) outputs.add({ path: ".nojekyll", render: () => "" });
  });
}
