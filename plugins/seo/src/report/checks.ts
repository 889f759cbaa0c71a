import type { Content } from "@site/core";
import { field } from "../fields.ts";
import type { SeoSettings } from "../settings.ts";
import { countInternalLinks, type Inspection } from "./inspect.ts";
import type { LinkChecker } from "./links.ts";

export type Level = "good" | "advice" | "problem";

/** An article or a page, with what the checks need to know of the rest of the site. */
export interface Subject extends Inspection {
  content: Content;
  /** Every page with its title, itself included. */
  namesakes: Content[];
  settings: SeoSettings;
  links: LinkChecker;
}

export interface Check {
  /** The heading of its column. */
  name: string;
  /** What it wants, in a few words. */
  aim: string;
  measure(page: Subject): number;
  /** A cheaper measure that gives the same level, for the pages that are not listed. */
  estimate?(page: Subject): number;
  level(measure: number, page: Subject): Level;
  /** How much a failure costs a site, against that of other checks. */
  weight: number;
  /** What is wrong, in words that are the same for every page with that fault. */
  causes(measure: number, page: Subject): string[];
  /** What is wrong and how to mend it. Asked only of pages that are listed. */
  explain(measure: number, page: Subject): string;
}

const MOST_NAMED = 5;

/** With thousands marked. `toLocaleString` would add 20 ms to every build. */
export function number(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few names, and how many more there are of `total`. */
export function some(names: string[], total: number = names.length): string {
  const shown = names.slice(0, MOST_NAMED).join(", ");
  return total > MOST_NAMED ? `${shown} and ${number(total - MOST_NAMED)} more` : shown;
}

function characters(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff]/g)?.length ?? 0);
}

function lengthLevel(length: number, least: number, most: number): Level {
  if (length === 0) return "problem";
  return length < least || length > most ? "advice" : "good";
}

function lengthAdvice(length: number, least: number, most: number): string {
  return length < least
    ? `is ${plural(least - length, "character")} short of ${least}`
    : `is ${plural(length - most, "character")} over ${most}, and may be cut off`;
}

function lengthCause(noun: string, length: number, least: number, most: number): string {
  return length < least ? `The ${noun} is under ${least} characters` : `The ${noun} is over ${most} characters`;
}

const ownDescription = (page: Subject): string => field(page.content, "description", page.settings);
/** Whether the page has a description, or the enhancer is about to add the header's. */
const isDescriptionShown = (page: Subject): boolean =>
  page.description === undefined ? page.settings.SEO_ENHANCER : page.description !== "";
const noneWanted = (count: number): Level => (count === 0 ? "good" : "problem");

export const CHECKS: Check[] = [
  {
    name: "Title",
    aim: "60 to 70 characters",
    measure: (page) => characters(page.title),
    level: (length) => lengthLevel(length, 60, 70),
    weight: 3,
    causes: (length) => [length === 0 ? "The theme prints no <title>" : lengthCause("title", length, 60, 70)],
    explain: (length, page) =>
      length === 0
        ? "The theme gives the page no <title>."
        : `The title “${page.title}” ${lengthAdvice(length, 60, 70)}.`,
  },
  {
    name: "Description",
    aim: "150 to 160 characters",
    measure: (page) => characters(page.description || ownDescription(page)),
    level: (length, page) => (length > 0 && !isDescriptionShown(page) ? "advice" : lengthLevel(length, 150, 160)),
    weight: 4,
    causes(length, page) {
      if (length === 0) return ["The header has no description"];
      if (!isDescriptionShown(page)) return ["The theme does not print the description, which SEO_ENHANCER would add"];
      return [lengthCause("description", length, 150, 160)];
    },
    explain(length, page) {
      if (length === 0) return "No description. Add a “description” field to the header.";
      if (!isDescriptionShown(page)) return "The theme does not print the description. SEO_ENHANCER adds it.";
      return `The description ${lengthAdvice(length, 150, 160)}.`;
    },
  },
  {
    name: "h1",
    aim: "exactly one",
    measure: (page) => page.headings,
    level: (count) => (count === 1 ? "good" : "problem"),
    weight: 5,
    causes: (count) => [count === 0 ? "There is no h1 heading" : "There is more than one h1 heading"],
    explain(count, page) {
      if (count === 0) return "No h1 heading. The theme should print the title as one.";
      const isInText = /<h1[\s>]/i.test(page.content.content);
      return `${count} h1 headings. ${isInText ? "Start those in the text at level 2." : "They come from the theme."}`;
    },
  },
  {
    name: "Internal links",
    aim: "at least one in the text",
    measure: (page) => countInternalLinks(page.output, page.links),
    estimate: (page) => countInternalLinks(page.output, page.links, 1),
    level: (count) => (count > 0 ? "good" : "advice"),
    weight: 4,
    causes: () => ["The text links to no other page of the site"],
    explain: () => "The text links to no other page of the site.",
  },
  {
    name: "Missing alt",
    aim: "alt text on every image",
    measure: (page) => page.imagesWithoutAlt.length,
    level: noneWanted,
    weight: 6,
    causes: (_, page) => [...new Set(page.imagesWithoutAlt)].map((source) => `The image ${source} has no alt text`),
    explain: (count, page) => `${plural(count, "image")} without alt text: ${some(page.imagesWithoutAlt)}`,
  },
  {
    name: "Duplicate titles",
    aim: "a title of its own",
    measure: (page) => page.namesakes.length - 1,
    level: noneWanted,
    weight: 7,
    causes: (_, page) => [`The title “${page.namesakes[0]?.title}” is used more than once`],
    explain(count, page) {
      const others = page.namesakes.slice(0, MOST_NAMED + 1).filter((other) => other !== page.content);
      return `The same title as ${some(
        others.map((other) => other.relative_source_path),
        count,
      )}`;
    },
  },
  {
    name: "Broken links",
    aim: "none within the site",
    measure: (page) => page.brokenLinks.length,
    level: noneWanted,
    weight: 8,
    causes: (_, page) => page.brokenLinks.map((target) => `The link to ${target} is broken`),
    explain: (count, page) => `${plural(count, "broken link")}: ${some(page.brokenLinks)}`,
  },
];
