/** Numbers the headings of each post: 1., 1.1., 1.2., 2. */
import type { Host, Settings } from "@site/core";

export const defaults = { SECTION_NUMBER_MAX: 3 };

/** The first heading sets the top level. */
function numbered(html: string, maxDepth: number): string {
  let top: number | undefined;
  let numbers: number[] = [];
  return html.replace(/<h([1-6])>/g, (tag, level) => {
    top ??= Number(level);
    const depth = Math.max(Number(level) - top, 0);
    if (depth >= maxDepth) return tag;
    const above = Array.from({ length: depth }, (_, index) => numbers[index] ?? 1);
    numbers = [...above, (numbers[depth] ?? 0) + 1];
    return `${tag}${numbers.join(".")}. `;
  });
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("section-number", (post) => {
    post.content = numbered(post.content, Number(settings.SECTION_NUMBER_MAX));
  });
}
