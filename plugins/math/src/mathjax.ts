/** The port of Pelican's render_math: formulas stay TeX, and a post that has one loads MathJax. */
import type { Content, Host, Settings } from "@site/core";
import { FORMULA, mayHoldFormulas } from "./formulas.ts";
import { loaderScript } from "./loader.ts";

/** A summary ends at Pelican's word, also within a formula. The browser then gets the whole of that formula. */
function withLastFormula({ summary, content }: Content, suffix: string): string {
  const inSummary = [...summary.matchAll(FORMULA)];
  const cut = inSummary.at(-1);
  const whole = [...content.matchAll(FORMULA)][inSummary.length - 1]?.[4];
  if (!cut || !whole || cut[4] === whole) return summary;
  const at = summary.indexOf(">", cut.index);
  return `${summary.slice(0, at)} data-tex="${`${whole} ${suffix}`.replaceAll('"', "&quot;")}"${summary.slice(at)}`;
}

export function useMathJax(settings: Settings, host: Host): void {
  const written = Object.entries(settings.MATH_JAX ?? {});
  const options = Object.fromEntries(written.map(([key, value]) => [key.toLowerCase(), value]));
  const script = `<script type="text/javascript">${loaderScript(options)}</script>`;
  settings.DOCUTILS_SETTINGS = { ...(settings.DOCUTILS_SETTINGS as object), math_output: "MathJax" };

  // Late, so that no other plugin counts the script's words, or cuts it.
  host.hooks.all_generators_finalized.tap({ name: "math", stage: 100 }, ({ contents }) => {
    const inserted = options.auto_insert === false ? "" : script;
    for (const item of contents) {
      const isAutomatic = typeof item.metadata.summary !== "string";
      const hasFormulas = item.content.includes('class="math');
      if (isAutomatic && !hasFormulas) continue;
      if (options.process_summary !== false && mayHoldFormulas(item.summary))
        item.summary = (isAutomatic ? withLastFormula(item, settings.SUMMARY_END_SUFFIX) : item.summary) + inserted;
      // Fixed now, as one that is made later could end within the script.
      else item.metadata.summary = item.summary;
      if (hasFormulas) item.content += inserted && `\n${inserted}`;
    }
  });
}
