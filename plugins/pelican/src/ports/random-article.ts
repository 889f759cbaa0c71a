/** Writes the page that `RANDOM` names, which leads on to any one of the articles. */
import type { Host, Settings } from "@site/core";

function page(addresses: string[]): string {
  const list = JSON.stringify(addresses).replaceAll("<", "\\u003c");
  return `<!DOCTYPE html>
<meta charset="utf-8">
<title>random</title>
<script>const all = ${list}; if (all.length) location.replace(all[Math.floor(Math.random() * all.length)]);</script>
`;
}

export function initialize({ RANDOM: path, SITEURL }: Settings, host: Host): void {
  if (typeof path !== "string" || !path) return;
  host.hooks.outputs_planned.tap("random-article", (outputs, { articles }) => {
    outputs.add({ path, unlisted: true, render: () => page(articles.map(({ url }) => `${SITEURL}/${url}`)) });
  });
}
