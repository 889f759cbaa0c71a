// The SEO plugin joins this file into its own code as it is built, so it may not import the settings or the crawlers.
import { escapeHtml, type Host, insertIntoHead, type Output, plainText } from "@site/core";
import { parseDirectives } from "./directives.ts";

// Comments, scripts and titles are matched only to be stepped over.
const IN_HEAD =
  /<!--[\s\S]*?(?:-->|$)|<(script|style|title)\b[^<]*(?:<(?!\/\1)[^<]*)*|(<body\b)|(<meta\s(?=[^<]*robots)(?:[^<>"']|"[^"]*"|'[^']*')*>)/gi;
const NAMED_ROBOTS = /\sname\s*=\s*["']?robots["'\s/>]/i;
const CONTENT = /\scontent\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/i;

function findTag(html: string): RegExpExecArray | undefined {
  IN_HEAD.lastIndex = 0;
  for (let match = IN_HEAD.exec(html); match; match = IN_HEAD.exec(html)) {
    if (match[2]) break;
    if (match[3] && NAMED_ROBOTS.test(match[3])) return match;
  }
  return undefined;
}

/** Each directive once, less those that a stricter one contradicts. */
function reconcile(directives: string[]): string[] {
  const byName = new Map(directives.map((directive) => [directive.toLowerCase(), directive]));
  const isOverruled = (name: string): boolean =>
    name === "all"
      ? ["noindex", "nofollow", "none"].some((stricter) => byName.has(stricter))
      : byName.has(`no${name}`) || (byName.has("none") && (name === "index" || name === "follow"));
  return [...byName].filter(([name]) => !isOverruled(name)).map(([, directive]) => directive);
}

/** Gives the page one robots meta tag with these directives, joining the theme's if it has one. */
function withRobotsMeta(html: string, directives: string[]): string {
  const theirs = findTag(html);
  const present = theirs ? parseDirectives(plainText(CONTENT.exec(theirs[0])?.slice(1).join("") ?? "")) : [];
  const content = reconcile([...present, ...directives]).join(", ");
  if (content === present.join(", ")) return html;
  const tag = `<meta name="robots" content="${escapeHtml(content)}">`;
  if (!theirs) return insertIntoHead(html, `${tag}\n`);
  return html.slice(0, theirs.index) + tag + html.slice(theirs.index + theirs[0].length);
}

/** Gives the page the directives that taps of `robots_meta` ask for. */
export function addRobotsMeta(html: string, output: Output, host: Host): string {
  const directives: string[] = [];
  host.hooks.robots_meta.call(directives, output);
  return directives.length > 0 ? withRobotsMeta(html, directives) : html;
}
