import { AI_CRAWLERS } from "./ai-crawlers.ts";
import type { RobotsSettings } from "./settings.ts";

/** Names that only robots.txt knows. The requests come from their owners' ordinary crawlers. */
const NEVER_IN_REQUESTS = ["google-extended", "applebot-extended", "webzio-extended"];
/** OpenAI's crawlers of every kind give its address, and people browse from within these two editors. */
const IN_OTHERS_REQUESTS = ["openai", "cursor", "trae"];

/** The crawlers to keep out. One that the user's own rules name follows those instead. */
export function blockedCrawlers(settings: RobotsSettings): string[] {
  const seen = new Set(settings.ROBOTS_RULES.flatMap((rule) => rule.user_agent.map((name) => name.toLowerCase())));
  const names = [...settings.ROBOTS_BLOCK_AI.flatMap((kind) => AI_CRAWLERS[kind]), ...settings.ROBOTS_BLOCK_EXTRA];
  return names.filter((name) => !seen.has(name.toLowerCase()) && seen.add(name.toLowerCase()));
}

export function isKnownByRequests(crawler: string): boolean {
  return ![...NEVER_IN_REQUESTS, ...IN_OTHERS_REQUESTS].includes(crawler.toLowerCase());
}
