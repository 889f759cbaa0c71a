import { pythonRegex, pythonReplacement, toAscii, withoutTags } from "@site/text";
import type { Settings, Substitutions } from "../contracts/settings.ts";

export function createSlugger(
  settings: Settings,
  substitutions: Substitutions = settings.SLUG_REGEX_SUBSTITUTIONS,
): (text: string) => string {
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
