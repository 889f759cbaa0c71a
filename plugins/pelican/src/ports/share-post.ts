/** Gives each published post `share_post`: plain links that share it, by the name of the service. */
import { type Content, type Host, type Settings, safeHtml } from "@site/core";
import { textsOf } from "./shared/html.ts";
import { setLazily } from "./shared/lazy.ts";

const textOf = (html: string): string => textsOf(html).join("").trim();

/** Leaves nothing that means something in an address or in HTML. */
function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed())
    .replace(/[!'()*]/g, (symbol) => `%${symbol.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll("%2F", "/");
}

function linksFor(post: Content, { SITEURL, TWITTER_USERNAME }: Settings): Record<string, string> {
  const title = encode(textOf(`${post.title} ${post.metadata.subtitle ?? ""}`));
  const url = encode(`${SITEURL}/${post.url}`);
  const summary = encode(textOf(post.summary));
  const via = TWITTER_USERNAME ? `&via=${encode(String(TWITTER_USERNAME))}` : "";
  const slugs = post.tags.map(({ slug }) => encode(slug)).join(",");
  const hashtags = encode(post.tags.map(({ name }) => `#${name.replaceAll(" ", "")}`).join(" "));
  return {
    email: `mailto:?subject=${title}&amp;body=${url}`,
    "hacker-news": `https://news.ycombinator.com/submitlink?t=${title}&u=${url}`,
    diaspora: `https://sharetodiaspora.github.io/?title=${title}&url=${url}`,
    facebook: `https://www.facebook.com/sharer/sharer.php?u=${url}`,
    mastodon: `https://toot.kytta.dev/?text=${title}%0D%0A${url}%0D%0A${hashtags}`,
    twitter: `https://twitter.com/intent/tweet?text=${title}&url=${url}${via}${slugs && `&hashtags=${slugs}`}`,
    reddit: `https://www.reddit.com/submit?url=${url}&title=${title}`,
    linkedin: `https://www.linkedin.com/shareArticle?mini=true&url=${url}&title=${title}&summary=${summary}&source=${url}`,
    bluesky: `https://bsky.app/intent/compose?text=${title}%20${url}`,
  };
}

export function initialize(settings: Settings, host: Host): void {
  host.hooks.all_generators_finalized.tap("share-post", ({ contents }) => {
    for (const post of contents.filter(({ status }) => status === "published")) {
      // Marked as HTML, a link is printed alike by themes that escape and by those that do not.
      setLazily(post, "share_post", () =>
        Object.fromEntries(Object.entries(linksFor(post, settings)).map(([name, link]) => [name, safeHtml(link)])),
      );
    }
  });
}
