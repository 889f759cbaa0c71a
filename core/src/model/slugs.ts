import { decodeEntities, pythonRegex, pythonReplacement, toAscii } from "@site/text";
import type { Settings, Substitutions } from "../contracts/settings.ts";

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
    if (/[^\0-\x7f]/.test(slug)) slug = slug.normalize("NFKC");
    if (!settings.SLUGIFY_USE_UNICODE) slug = toAscii(slug);
    for (const [pattern, replacement] of rules) slug = slug.replace(pattern, replacement);
    return (settings.SLUGIFY_PRESERVE_CASE ? slug : slug.toLowerCase()).trim();
  };
}
