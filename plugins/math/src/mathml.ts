/** Replaces the TeX in articles and pages with MathML, and gives their pages the styles for it. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { type Content, escapeHtml, type Host, insertIntoHead, type Place, type Settings } from "@site/core";
import { FORMULA, type Formula, formulaOf, mayHoldFormulas, summaryWithWholeFormulas } from "./formulas.ts";
import { type Typeset, typeset } from "./typeset.ts";

const temmlFile = (name: string): string =>
  path.join(path.dirname(createRequire(import.meta.url).resolve("temml")), name);

function placeOf({ tex }: Formula, file: string): Place {
  const source = existsSync(file) ? readFileSync(file, "utf8") : "";
  // A reader may have changed the spaces, and taken off the marks of a quotation.
  const words = tex.trim().split(/\s+/, 40);
  const spelt = words.map((word) => word.replace(/[^\w]/g, "\\$&")).join("[\\s>]+");
  const at = [`(?<=[$([\`]\\s*)${spelt}(?=\\s*[$\\\\\`])`, spelt]
    .map((each) => source.search(each))
    .find((n) => n >= 0);
  if (at === undefined) return { file };
  const line = source.slice(0, at).split("\n").length;
  return { file, line, excerpt: source.split("\n")[line - 1] };
}

function markup({ tag, attributes, tex, display }: Formula, result: Typeset): string {
  const kind = `math math-${display ? "display" : "inline"}`;
  if ("problem" in result) return `<${tag}${attributes} class="${kind} math-error">${escapeHtml(tex)}</${tag}>`;
  return `<${tag}${attributes} class="${kind}">${result.mathml}</${tag}>`;
}

async function convert(item: Content, settings: Settings, host: Host): Promise<void> {
  const { metadata } = item;
  const fields = [...new Set(["summary", "toc", ...settings.FORMATTED_FIELDS])].filter(
    (field) => typeof metadata[field] === "string" && mayHoldFormulas(metadata[field]),
  );
  if (fields.length === 0 && !mayHoldFormulas(item.content)) return;
  const formulasIn = (html: unknown): Formula[] => [...String(html).matchAll(FORMULA)].map(formulaOf);
  const inContent = formulasIn(item.content);
  const formulas = [...inContent, ...fields.flatMap((field) => formulasIn(metadata[field]))];
  if (formulas.length === 0) return;

  const macros = (settings.MATH_MACROS ?? {}) as Record<string, string>;
  const key = JSON.stringify([formulas, macros, readFileSync(temmlFile("../package.json"), "utf8")]);
  const results = await host.cache.get(key, () => typeset(formulas, macros));
  const made = formulas.map((formula, index) => {
    const result = results[index] as Typeset;
    if ("problem" in result) {
      host.warn(`A formula is shown as typed: ${result.problem}`, {
        ...placeOf(formula, item.source_path),
        fix: "Correct it. If it is no formula, write its first dollar as \\$.",
      });
    }
    return markup(formula, result);
  });
  const replaced = (html: string, from: number): string => html.replace(FORMULA, () => made[from++] as string);

  // Cut anywhere else, a summary would end within a formula, each of whose letters counts as a word.
  const summary = typeof metadata.summary === "string" ? "" : summaryWithWholeFormulas(item);
  if (mayHoldFormulas(summary)) {
    item.summary = replaced(summary, 0);
    // As Pelican's summary plugin says it, so that a theme can tell that the author wrote none.
    metadata.has_summary = false;
  }
  item.content = replaced(item.content, 0);
  let next = inContent.length;
  for (const field of fields) {
    const html = metadata[field] as string;
    metadata[field] = replaced(html, next);
    next += formulasIn(html).length;
  }
}

export function useMathMl(settings: Settings, host: Host): void {
  const folder = path.posix.join(settings.THEME_STATIC_DIR, "math");
  const stylesheet = `${folder}/math.css`;
  let isUsed = false;

  // Late, so that other plugins count words and choose summaries in the text as it was written.
  host.hooks.all_generators_finalized.tap({ name: "math", stage: 100 }, async ({ contents }) => {
    for (const item of contents) await convert(item, settings, host);
    isUsed = contents.some(
      ({ content, metadata }) => `${metadata.summary}`.includes("<math") || content.includes("<math"),
    );
  });

  host.hooks.outputs_planned.tap("math", (outputs) => {
    if (!isUsed || outputs.get(stylesheet)) return;
    const files = [temmlFile("Temml-Local.css"), new URL("../assets/math.css", import.meta.url)];
    outputs.add({ path: stylesheet, kind: "static", render: () => files.map((file) => readFileSync(file)).join("\n") });
    outputs.add({ path: `${folder}/Temml.woff2`, file: temmlFile("Temml.woff2") });
  });

  host.hooks.page_rendered.tap("math", (html, output) => {
    if (!isUsed || !html.includes("<math")) return html;
    const address = settings.RELATIVE_URLS
      ? path.posix.relative(path.posix.dirname(`/${output.path}`), `/${stylesheet}`)
      : `${settings.SITEURL}/${stylesheet}`;
    return insertIntoHead(html, `<link rel="stylesheet" href="${escapeHtml(address)}">\n`);
  });
}
