/** Which links are a post's own, and which of those the core has checked. */
import type { Content, Host, Settings } from "@site/core";
import { type Link, linksInHtml } from "./scan.ts";

/** Shared with the subsites, whose posts the main site checks. */
const checkedByCore = new WeakMap<Content, { html: string[]; addresses: string[] }>();

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  const isPlain = Array.isArray(value) || value?.constructor === Object;
  return isPlain ? Object.values(value as object).flatMap(textsIn) : [];
}

/** The core checks a post's text as it is before `all_generators_finalized`, and fields such as `{static}a.png`. */
export function rememberWhatCoreChecks({ FORMATTED_FIELDS }: Settings, host: Host): void {
  const markedFields = new WeakMap<Content, string[]>();
  host.hooks.content_object_init.tap({ name: "links", stage: Number.MAX_SAFE_INTEGER }, (post) => {
    const isMarked = (field: string): boolean =>
      textsIn(post.metadata[field]).some((text) => /^[{|]\w+[}|]/.test(text));
    markedFields.set(post, Object.keys(post.metadata).filter(isMarked));
  });
  host.hooks.all_generators_finalized.tap({ name: "links", stage: Number.MIN_SAFE_INTEGER }, ({ contents }) => {
    for (const post of contents) {
      const textsOf = (fields: string[]): string[] => fields.flatMap((field) => textsIn(post.metadata[field]));
      const html = [post.content, ...textsOf(["summary", ...FORMATTED_FIELDS])];
      checkedByCore.set(post, { html, addresses: textsOf(markedFields.get(post) ?? []) });
    }
  });
}

export interface PostLinks {
  checked: Pick<Link, "text" | "address">[];
  /** Those that plugins added later, and fields that may be addresses, such as a cover. */
  others: Pick<Link, "text" | "address">[];
}

export function linksOfPost(post: Content): PostLinks {
  const { html = [], addresses = [] } = checkedByCore.get(post) ?? {};
  const whole = (text: string): Pick<Link, "text" | "address"> => ({ text, address: text });
  const { url, save_as, title, slug, ...rest } = post.metadata;
  const fields = textsIn(rest);
  const later = [post.content, ...fields].filter((text) => !html.includes(text));
  return {
    checked: [...html.flatMap(linksInHtml), ...addresses.map(whole)],
    others: [...later.flatMap(linksInHtml), ...fields.filter((text) => /^[^<\n]*[./][^<\n]*$/.test(text)).map(whole)],
  };
}
