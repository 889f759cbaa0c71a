import type { RobotsSettings } from "./settings.ts";

const AI_CRAWLERS = {
  training: [
    "GPTBot",
    "ClaudeBot",
    "anthropic-ai",
    "CCBot",
    "Google-Extended",
    "Applebot-Extended",
    "Bytespider",
    "Meta-ExternalAgent",
    "FacebookBot",
    "Amazonbot",
    "Diffbot",
    "cohere-ai",
  ],
  search: ["OAI-SearchBot", "Claude-SearchBot", "PerplexityBot", "YouBot"],
  user: ["ChatGPT-User", "Claude-User", "Perplexity-User"],
};

/** Names that only robots.txt knows. The requests come from the search engines' ordinary crawlers. */
const NEVER_IN_REQUESTS = ["google-extended", "applebot-extended"];

/** The crawlers to keep out. One that the user's own rules name follows those instead. */
export function blockedCrawlers(settings: RobotsSettings): string[] {
  const seen = new Set(settings.ROBOTS_RULES.flatMap((rule) => rule.user_agent.map((name) => name.toLowerCase())));
  const names = [...settings.ROBOTS_BLOCK_AI.flatMap((kind) => AI_CRAWLERS[kind]), ...settings.ROBOTS_BLOCK_EXTRA];
  return names.filter((name) => !seen.has(name.toLowerCase()) && seen.add(name.toLowerCase()));
}

export function appearsInRequests(crawler: string): boolean {
  return !NEVER_IN_REQUESTS.includes(crawler.toLowerCase());
}
