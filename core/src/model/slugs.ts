import { createRequire } from "node:module";
import { decodeEntities, pythonRegex, pythonReplacement } from "@site/text";
import type { Settings, Substitutions } from "../contracts/settings.ts";

const require = createRequire(import.meta.url);
const NOT_ASCII = /[^\0-\x7f]/;

/** Where Python's Unidecode, which made Pelican's URLs, differs from npm's. */
const AS_IN_PELICAN: Record<string, string> = Object.fromEntries(
  "し:shi ち:chi っ:tsu つ:tsu シ:shi チ:chi ッ:tsu ツ:tsu Є:Ie א:A ח:H ך:KH כ:KH ק:k ײ:EY ־:- ⁻:- ₋:- −:- ₱:P ₴:UAH ₸:T ₹:Rs ₺:L ₽:R ₿:BTC"
    .split(" ")
    .map((pair) => pair.split(":")),
);

function toAscii(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  const unidecode = require("unidecode") as (text: string) => string;
  return text.replace(
    /[^\0-\x7f]/gu,
    (character) => AS_IN_PELICAN[character] ?? unidecode(character).replace(/^\[\?\] ?$/, ""),
  );
}

/** Anything in angle brackets goes, as in Pelican, be it a tag or an e-mail address. */
export function withoutTags(text: string): string {
  return decodeEntities(
    text
      .replace(/<[^<>]*>/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
}

export function createSlugger(settings: Settings, substitutions: Substitutions): (text: string) => string {
  const rules = substitutions.map(
    ([pattern, replacement]) => [pythonRegex(pattern, "gi"), pythonReplacement(replacement)] as const,
  );
  return (text) => {
    let slug = withoutTags(text);
    if (NOT_ASCII.test(slug)) slug = slug.normalize("NFKC");
    if (!settings.SLUGIFY_USE_UNICODE) slug = toAscii(slug);
    for (const [pattern, replacement] of rules) slug = slug.replace(pattern, replacement);
    return (settings.SLUGIFY_PRESERVE_CASE ? slug : slug.toLowerCase()).trim();
  };
}
