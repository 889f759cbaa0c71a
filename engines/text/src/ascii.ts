import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const NOT_ASCII = /[^\0-\x7f]/;

/** Where Python's Unidecode, which made Pelican's URLs, differs from npm's. */
const AS_IN_PELICAN: Record<string, string> = Object.fromEntries(
  [
    "し:shi ち:chi っ:tsu つ:tsu シ:shi チ:chi ッ:tsu ツ:tsu ー:- ｰ:-",
    "♠:spades ♤:spades ♥:hearts ♡:hearts ♦:diamonds ♢:diamonds ♣:clubs ♧:clubs",
    "Є:Ie א:A ח:H ך:KH כ:KH ק:k ײ:EY ־:- ⁻:- ₋:- −:- ₱:P ₴:UAH ₸:T ₹:Rs ₺:L ₽:R ₿:BTC",
  ]
    .flatMap((pairs) => pairs.split(" "))
    .map((pair) => pair.split(":")),
);

/** Spells text in ASCII, as Python's Unidecode does. */
export function toAscii(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  const unidecode = require("unidecode") as (text: string) => string;
  // Control characters are left by a wrong encoding, and npm's spells them as Windows would.
  return text
    .replace(/[\x80-\x9f]/g, "")
    .replace(/[^\0-\x7f]/gu, (character) => AS_IN_PELICAN[character] ?? unidecode(character).replace(/^\[\?\] ?$/, ""));
}
