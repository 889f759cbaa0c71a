import { insertIntoHead } from "@site/core";

export const NOTEBOOK_START = '<div class="notebook">';

// `:where` has no specificity, so any rule of a theme wins.
const STYLE = `<style>
:where(.notebook .code_cell){margin:1em 0}
:where(.notebook [data-count])::before{content:"In [" attr(data-count) "]:";font:.75em monospace;opacity:.75}
:where(.notebook .code_cell pre){margin:.25em 0;overflow-x:auto}
:where(.notebook .output_subarea){overflow-x:auto}
:where(.notebook .output_text){border-left:3px solid #8886;padding-left:.75em}
:where(.notebook .output_stderr,.notebook .output_error){border-color:#d33}
:where(.notebook img){max-width:100%;height:auto}
:where(.notebook .output_subarea>img){background:#fff}
:where(.notebook summary){cursor:pointer}
</style>
`;

/** Adds the few rules that cells need to a page that shows some. */
export function addStyle(html: string): string {
  return html.includes(NOTEBOOK_START) ? insertIntoHead(html, STYLE) : html;
}
