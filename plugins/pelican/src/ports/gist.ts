/** Embeds a GitHub gist where a paragraph is `[gist:id=3254906,file=notes.sh]`. The reader's browser loads it. */
import { escapeHtml, type Host, plainText, type Settings } from "@site/core";

const GIST = /<p>\[gist:id=([\da-f]+)(?:,\s*file=([^\],]+))?(?:,\s*filetype=[^\]]+)?\]<\/p>/gi;

function embed(id: string, file: string | undefined): string {
  const address = `https://gist.github.com/${id}`;
  const query = file ? `?file=${encodeURIComponent(plainText(file))}` : "";
  const script = `<script src="${escapeHtml(`${address}.js${query}`)}"></script>`;
  return `<div class="gist">${script}<noscript><a href="${address}">${address}</a></noscript></div>`;
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("gist", (post) => {
    post.content = post.content.replace(GIST, (_, id, file) => embed(id, file));
  });
}
