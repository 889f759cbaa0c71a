/** Ends each heading of a reST post with a link to itself. */
import type { Host, Settings } from "@site/core";

export const defaults = { HEADERID_LINK_CHAR: "*" };

/** From the start of a section to the end of its heading's text. A heading that links to the contents is left out. */
const HEADING =
  /<div class="section[^"]*" id="([^"]+)">\s*(?:<span id="[^"]*"><\/span>)*<h\d>(?!<a class="toc-backref").*?(?=<\/h\d>)/gs;

export function initialize(settings: Settings, host: Host): void {
  const linkTo = (id: string): string =>
    `<a class="headerlink" href="#${id}" title="Permalink to this headline">${settings.HEADERID_LINK_CHAR}</a>`;

  host.hooks.content_object_init.tap("headerid", (post) => {
    post.content = post.content.replace(HEADING, (heading, id) => heading + linkTo(id));
  });
}
