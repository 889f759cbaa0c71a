/** The two ways for a reader to write a comment: by mail, and with giscus. */
import type { Content } from "@site/core";
import { headerFlag } from "./articles.ts";
import { type Labels, wordsName } from "./labels.ts";
import type { ThemeSettings } from "./settings.ts";

/** Where giscus names a language otherwise, or lacks it. */
const GISCUS_LANGUAGES: Record<string, string> = { zh: "zh-CN", "zh-hant": "zh-TW", hi: "en" };

/** Articles take comments and pages do not, unless their `comments` field says otherwise. */
export function takesComments({ kind, status, metadata }: Content): boolean {
  return status !== "draft" && (headerFlag(metadata.comments) ?? kind === "article");
}

/** A link that opens a mail in the form that the mail plugin imports. */
export function mailLink(address: string, { slug }: Content, labels: Labels): string {
  const body = [
    "-----BEGIN IMPORT BLOCK-----",
    "type: comment",
    `slug: ${slug}`,
    "-----BEGIN CONTENT BLOCK-----",
    `Author: ${labels.your_name}`,
    "",
    labels.your_comment,
    "-----END CONTENT/IMPORT BLOCK-----",
  ].join("\r\n");
  return `mailto:${address}?subject=${encodeURIComponent(slug)}&body=${encodeURIComponent(body)}`;
}

/** The `data-` attributes of giscus's script, or none if it is not set up. */
export function giscusAttributes(lang: string, settings: ThemeSettings): [name: string, value: string][] {
  const { SEAFOAM_GISCUS: own, SEAFOAM_COLOR_SCHEME: scheme } = settings;
  if (!own) return [];
  const name = wordsName(lang);
  const theme = scheme === "auto" ? "preferred_color_scheme" : scheme;
  return Object.entries({ mapping: "pathname", loading: "lazy", lang: GISCUS_LANGUAGES[name] ?? name, theme, ...own });
}
