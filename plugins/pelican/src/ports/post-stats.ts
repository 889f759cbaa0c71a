/** Gives each post `stats`, also called `statistics`: its words, its reading time and how easy it is to read. */
import type { Host, Settings } from "@site/core";
import { textsOf } from "./shared/html.ts";
import { setLazily } from "./shared/lazy.ts";

const WORDS_A_MINUTE = 250;
const PUNCTUATION = /[.,?!@#$%^&*()_+\-=\\|/[\]{}`~:;'"‘’—…“”]/g;
/** Pelican's plugin takes all this for an entity, and does not count it. */
const FROM_AMPERSAND_TO_SEMICOLON = /&[^\n;]*;/g;

const wordsOf = (text: string): string[] => text.toLowerCase().replace(PUNCTUATION, "").match(/\S+/g) ?? [];

/** Flesch's rule of thumb: a short word has one, and the endings -es, -ed and -e are silent, but for -le. */
function syllablesIn(word: string): number {
  return word.length <= 3 ? 1 : (word.replace(/(?:e[sd]|(?<!l)e)$/, "").match(/[aeiouy]+/g)?.length ?? 0);
}

/** The Flesch reading ease and the Flesch-Kincaid grade, which are made for English. */
function readability(text: string, wordCount: number): { fi: string; fk: string } {
  const sentences = text
    .split(/[.!?:;]/)
    .map((sentence) => sentence.replace(/[^a-z\s]/gi, "").match(/\S+/g) ?? [])
    .filter((words) => words.length > 1);
  if (sentences.length === 0) return { fi: "0.00", fk: "0.00" };
  const wordsPerSentence = wordCount / sentences.length;
  const syllablesPerWord = sentences.flat().reduce((sum, word) => sum + syllablesIn(word), 0) / wordCount;
  return {
    fi: (206.835 - 1.015 * wordsPerSentence - 84.6 * syllablesPerWord).toFixed(2),
    fk: (0.39 * wordsPerSentence + 11.8 * syllablesPerWord - 15.59).toFixed(2),
  };
}

/** A table of how often each word is used, with the `most_common` of Python's `Counter`. */
function counted(words: string[]): Record<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const mostCommon = (limit?: number): [string, number][] => [...counts].sort(([, a], [, b]) => b - a).slice(0, limit);
  return Object.defineProperty(Object.fromEntries(counts), "most_common", { value: mostCommon });
}

function statisticsOf(html: string): Record<string, unknown> {
  const text = textsOf(html).join("").replace(FROM_AMPERSAND_TO_SEMICOLON, "");
  const words = wordsOf(text);
  return {
    wc: words.length,
    read_mins: Math.max(1, Math.ceil(words.length / WORDS_A_MINUTE)),
    word_counts: counted(words),
    ...readability(text, words.length),
  };
}

export function initialize(_settings: Settings, host: Host): void {
  host.hooks.content_object_init.tap("post-stats", (post) => {
    const { content } = post;
    for (const field of ["stats", "statistics"]) setLazily(post, field, () => statisticsOf(content));
  });
}
