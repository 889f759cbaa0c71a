import type { MarkdownIt } from "markdown-it";
import type { Configuration } from "../configuration.ts";
import { useUnmistakableLists } from "../extensions/attribute-lists.ts";
import { plainTextRule, withPlainCharacters } from "../parsing/plain-text.ts";
import { alerts } from "./alerts.ts";
import { useAutolinks } from "./autolinks.ts";
import { useComments } from "./comments.ts";
import { useObsidian } from "./obsidian.ts";
import { useTemplateTags } from "./template-tags.ts";

export { anchors as finish } from "./anchors.ts";

// Nothing in such an address needs encoding, so it need not be taken apart.
const PLAIN_ADDRESS = /^(?:https?:\/\/[a-z\d.-]{1,63}(?=[/?#]|$)|\/(?!\/)|(?=[\w#.]))[\w/.~?#&=+,-]*$/;
const SITE_LINK = /^[{|]\w+[|}]/;

function keepSiteLinks(markdown: MarkdownIt): void {
  const normalize = markdown.normalizeLink.bind(markdown);
  markdown.normalizeLink = (address) => {
    if (PLAIN_ADDRESS.test(address)) return address;
    const prefix = SITE_LINK.exec(address)?.[0];
    return prefix ? prefix + markdown.utils.lib.mdurl.encode(address.slice(prefix.length)) : normalize(address);
  };
}

/** markdown-it's own rules are CommonMark, with tables and strikethrough. This adds what other tools' users write. */
export function useSyntax(markdown: MarkdownIt, { extensions }: Configuration): void {
  markdown.core.ruler.at("normalize", (state) => {
    state.src = withPlainCharacters(state.src);
  });
  markdown.inline.ruler.at("text", plainTextRule("*_"));
  keepSiteLinks(markdown);
  markdown.core.ruler.after("block", "alerts", alerts);
  useAutolinks(markdown);
  useComments(markdown);
  useTemplateTags(markdown);
  useObsidian(markdown, !extensions.has("wikilinks"));
  if (!extensions.has("attr_list")) useUnmistakableLists(markdown);
}
