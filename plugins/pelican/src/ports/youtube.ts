/** Adds the reST directive `.. youtube:: VIDEO_ID`. */
import { escapeHtml, type Host, type Plugin, type Settings } from "@site/core";
import type { RstDirectiveCall } from "@site/plugin-rst";

/** Declared here too, so that the hook exists on a site that has no reST. */
export const hooks: Plugin["hooks"] = { rst_init: "sync" };

const attribute = (name: string, value: string | undefined): string => (value ? ` ${name}="${escapeHtml(value)}"` : "");

function player({ argument, options }: RstDirectiveCall): string {
  const { width, height, align, allowfullscreen, seamless } = options;
  // A player with no size of its own fills the page's width, by this class.
  const shape = options.class ?? (width || height ? "" : "youtube-16x9");
  const domain = "nocookie" in options ? "youtube-nocookie" : "youtube";
  const frame = [
    attribute("src", `https://www.${domain}.com/embed/${argument.replaceAll("&amp;", "&")}`),
    attribute("width", width),
    attribute("height", height),
    /^(?:no|false)$/i.test(allowfullscreen ?? "") ? "" : " allowfullscreen",
    /^(?:no|false)$/i.test(seamless ?? "") ? "" : ' seamless frameBorder="0"',
  ];
  const box = attribute("class", `youtube ${shape}`.trim()) + attribute("align", align);
  return `<div${box}><iframe${frame.join("")}></iframe></div>`;
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.rst_init.tap("youtube", (rst) => {
    const options = ["class", "width", "height", "align", "allowfullscreen", "seamless", "nocookie"];
    rst.addDirective("youtube", { argument: "required", options, run: player });
  });
}
