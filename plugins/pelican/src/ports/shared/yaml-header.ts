/** Where Python's YAML reads a header otherwise than the built-in reader does. */
import type { Host } from "@site/core";

const MARKDOWN_FILE = /\.(?:md|markdown|mkd|mdown)$/i;
const HEADER = /^\s*---\n.*?\n(?:---|\.\.\.)(?=\n|$)/s;
/** A title, a name or Norwegian's code is surely meant as text. */
const YES_OR_NO = /^(?!(?:title|slug|lang|tags|category|authors?):)([\w-]+: +)(?:(yes|on)|no|off) *$/gim;

export const withBooleans = (header: string): string =>
  header.replace(YES_OR_NO, (_, key, yes) => `${key}${Boolean(yes)}`);

/** Changes the text of each YAML header before it is read. `change` must keep its lines. */
export function rewriteHeaders(host: Host, name: string, change: (header: string) => string): void {
  host.hooks.source_read.tap(name, (text, { path }) =>
    MARKDOWN_FILE.test(path) ? text.replace(HEADER, change) : text,
  );
}
