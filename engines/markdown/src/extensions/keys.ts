import { capitalised, escapeHtml } from "@site/text";
import type { MarkdownIt } from "markdown-it";
import { type Options, textOption } from "../configuration.ts";
import type { InlineRule } from "../parsing/rules.ts";
import { matchAt } from "../parsing/search.ts";

const KEY = /[\w-]+|"[^"]+"|'[^']+'/g;
const KEYS = new RegExp(`\\+\\+((?:${KEY.source})(?:\\+(?:${KEY.source})){0,20})\\+\\+`, "y");
const NAMED_AS_SHOWN =
  /^(?:[a-z\d]|f\d\d?|alt|shift|tab|enter|space|backspace|home|end|option|meta|super|fn|menu|pause|page-(?:up|down)|(?:caps|num|scroll)-lock|print-screen)$/;

/** Keys whose class is not their label. Either names the key. */
const LABELS: Record<string, string> = {
  control: "Ctrl",
  command: "Cmd",
  delete: "Del",
  escape: "Esc",
  insert: "Ins",
  windows: "Win",
  "arrow-up": "Up",
  "arrow-down": "Down",
  "arrow-left": "Left",
  "arrow-right": "Right",
  plus: "+",
  minus: "-",
  equal: "=",
  comma: ",",
  period: ".",
  slash: "/",
  backslash: "\\",
};

function keyHtml(written: string, labels: [name: string, label: unknown][]): string | undefined {
  if (/^["']/.test(written)) return `<kbd>${escapeHtml(written.slice(1, -1))}</kbd>`;
  const key = written.toLowerCase().replaceAll("_", "-");
  const [name = key, label = NAMED_AS_SHOWN.test(key) && key.split("-").map(capitalised).join(" ")] =
    labels.find(([name, label]) => name === key || String(label).toLowerCase() === key) ?? [];
  return label ? `<kbd class="key-${escapeHtml(name)}">${escapeHtml(String(label))}</kbd>` : undefined;
}

/** `++ctrl+alt+del++`. */
export function useKeys(markdown: MarkdownIt, options: Options): void {
  const labels = Object.entries({ ...LABELS, ...(options.key_map as Options | undefined) });
  const separator = `<span>${escapeHtml(textOption(options.separator, "+"))}</span>`;
  const opening = `<span class="${escapeHtml(textOption(options.class, "keys"))}">`;
  const keys: InlineRule = (state, silent) => {
    const match = state.src[state.pos] === "+" && matchAt(KEYS, state.src, state.pos);
    if (!match || state.pos + match[0].length > state.posMax) return false;
    const html = Array.from(match[0].matchAll(KEY), ([key]) => keyHtml(key, labels));
    if (html.includes(undefined)) return false;
    if (!silent) state.push("html_inline", "", 0).content = `${opening}${html.join(separator)}</span>`;
    state.pos += match[0].length;
    return true;
  };
  markdown.inline.ruler.push("keys", keys);
}
