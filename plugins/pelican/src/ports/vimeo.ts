/** Adds the reST directive `.. vimeo:: VIDEO_ID`. */
import { escapeHtml, type Host, type Plugin, type Settings } from "@site/core";
import type { RstDirectiveCall } from "@site/plugin-rst";

/** Declared here too, so that the hook exists on a site that has no reST. */
export const hooks: Plugin["hooks"] = { rst_init: "sync" };

const FOR_PLAYER =
  "autopause autoplay background byline color controls dnt fun loop muted playsinline portrait quality speed texttrack title transparent";

function player({ argument, options }: RstDirectiveCall): string {
  const { width = "420", height = "315", align = "left", t, ...rest } = options;
  const address = new URL(`https://player.vimeo.com/video/${argument}`);
  for (const [name, value] of Object.entries(rest)) address.searchParams.set(name, value);
  if (t) address.hash = `t=${t}`;
  const frame = `width="${escapeHtml(width)}" height="${escapeHtml(height)}" src="${escapeHtml(address.href)}"`;
  return `<div class="vimeo" align="${escapeHtml(align)}"><iframe ${frame} frameborder="0" allowfullscreen></iframe></div>`;
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.rst_init.tap("vimeo", (rst) => {
    const options = ["width", "height", "align", "t", ...FOR_PLAYER.split(" ")];
    rst.addDirective("vimeo", { argument: "required", options, run: player });
  });
}
