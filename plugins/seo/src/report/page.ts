import { escapeHtml, titleText } from "@site/core";
import type { SeoSettings } from "../settings.ts";
import { type Cause, isShared } from "./causes.ts";
import { CHECKS, type Level, number, plural, some } from "./checks.ts";
import type { Graded, Grades } from "./grade.ts";
import { STYLE } from "./style.ts";

/** Each level has a sign as well as a colour. */
const SIGNS: Record<Level, string> = { good: "✓", advice: "!", problem: "✕" };
const LEVELS: Level[] = ["problem", "advice", "good"];
const MOST_TARGETS = 100;
const MOST_CAUSES = 7;
/** A hundred broken links must leave room for the other checks. */
const MOST_CAUSES_OF_A_CHECK = 3;

function sign(level: Level): string {
  return `<b class="sign" role="img" aria-label="${level}">${SIGNS[level]}</b>`;
}

function startHere(causes: Cause[]): string {
  const first = CHECKS.flatMap((check) =>
    causes.filter((cause) => cause.check === check).slice(0, MOST_CAUSES_OF_A_CHECK),
  );
  const items = causes
    .filter((cause) => first.includes(cause))
    .slice(0, MOST_CAUSES)
    .map(({ level, words, sources }) => {
      const where = `${plural(sources.length, "page")}: ${escapeHtml(some(sources))}`;
      return `<li class="${level}">${sign(level)}<span>${escapeHtml(words)}. <small>${where}</small></span></li>`;
    });
  if (items.length === 0) return "";
  return `<section><h2>Start here <small>What matters most comes first.</small></h2><ol class="card">${items.join("\n")}</ol></section>`;
}

function totals(graded: Graded[], causes: Cause[]): string {
  const own = causes.some(isShared) ? " of their own" : "";
  const problems = graded.filter((page) => page.problems > 0).length;
  const good = graded.filter((page) => page.problems + page.advice === 0).length;
  const tile = (level: Level, count: number, label: string): string =>
    `<p class="${count > 0 ? level : ""}"><strong>${number(count)}</strong> ${label}</p>`;
  return `<div class="totals">${[
    tile("problem", problems, `with problems${own}`),
    tile("advice", graded.length - problems - good, "could be better"),
    tile("good", good, own ? "with nothing else to mend" : "all good"),
  ].join("")}</div>`;
}

function overview(graded: Graded[]): string {
  const rows = CHECKS.map((check, index) => {
    const counts = LEVELS.map((level) => ({
      level,
      count: graded.filter((page) => page.levels[index] === level).length,
    }));
    const present = counts.filter(({ count }) => count > 0);
    const bar = present.map(({ level, count }) => `<i class="${level}" style="flex:${count}"></i>`).join("");
    const figures = counts.map(({ level, count }) =>
      count > 0 ? `<span class="${level}">${sign(level)} ${number(count)}</span>` : "<span></span>",
    );
    return `<li><span><b>${check.name}</b> <small>${check.aim}</small></span><span class="bar">${bar}</span>${figures.join("")}</li>`;
  });
  return `<section><h2>Pages by check</h2><ul class="card overview">${rows.join("\n")}</ul></section>`;
}

function entry({ page, levels }: Graded): string {
  const results = CHECKS.map((check, index) => ({
    check,
    measure: check.measure(page),
    level: levels[index] as Level,
  }));
  const scores = results.map(
    ({ check, measure, level }) =>
      `<div class="${level}"><dt>${check.name}</dt><dd>${sign(level)} ${number(measure)}</dd></div>`,
  );
  const findings = results
    .filter(({ level }) => level !== "good")
    .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level))
    .map(
      ({ check, measure, level }) =>
        `<li class="${level}">${sign(level)}<span>${escapeHtml(check.explain(measure, page))}</span></li>`,
    );
  return `<article class="card">
<header><h3>${escapeHtml(titleText(page.content.title))}</h3><code>${escapeHtml(page.content.relative_source_path)}</code></header>
<dl>${scores.join("")}</dl>
${findings.length > 0 ? `<ul>${findings.join("\n")}</ul>` : ""}
</article>`;
}

function list(
  heading: string,
  graded: Graded[],
  setting: "SEO_ARTICLES_LIMIT" | "SEO_PAGES_LIMIT",
  settings: SeoSettings,
): string {
  if (graded.length === 0) return "";
  const limit = settings[setting];
  const shown = typeof limit === "number" ? graded.slice(0, limit) : graded;
  const note =
    shown.length < graded.length
      ? `The worst ${number(shown.length)} of ${number(graded.length)}. Raise <code>${setting}</code> to list more.`
      : "Worst first.";
  return `<section><h2>${heading} <small>${note}</small></h2>\n${shown.map(entry).join("\n")}</section>`;
}

function brokenLinks(targets: [string, string[]][]): string {
  if (targets.length === 0) return "";
  const rows = targets
    .slice(0, MOST_TARGETS)
    .map(
      ([target, sources]) =>
        `<tr><td><code>${escapeHtml(target)}</code></td><td>${escapeHtml(some(sources))}</td></tr>`,
    );
  const cut = targets.length > MOST_TARGETS ? ` These are the ${MOST_TARGETS} most linked.` : "";
  return `<section><h2>Broken links <small>${plural(targets.length, "missing target")}, on lists and archives too.${cut}</small></h2>
<div class="card"><table><thead><tr><th>Target</th><th>Linked from</th></tr></thead><tbody>${rows.join("\n")}</tbody></table></div></section>`;
}

export function reportPage(
  { pages: graded, causes }: Grades,
  brokenTargets: [string, string[]][],
  settings: SeoSettings,
): string {
  const name = escapeHtml(titleText(settings.SITENAME));
  const articles = graded.filter(({ page }) => page.content.kind === "article");
  const pages = graded.filter(({ page }) => page.content.kind === "page");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>SEO report: ${name}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>SEO report <small>${name}: ${plural(articles.length, "article")} and ${plural(pages.length, "page")} checked, drafts aside</small></h1>
${totals(graded, causes)}
${startHere(causes)}
${graded.length > 0 ? overview(graded) : ""}
${list("Articles", articles, "SEO_ARTICLES_LIMIT", settings)}
${list("Pages", pages, "SEO_PAGES_LIMIT", settings)}
${brokenLinks(brokenTargets)}
</main>
</body>
</html>
`;
}
