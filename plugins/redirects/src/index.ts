import { type Host, type Output, type Outputs, readTextFile, type Settings, SiteError } from "@site/core";
import * as v from "valibot";
import { aliasesOf, placeOf } from "./aliases.ts";
import { isExternal, type Redirect, redirectPage, redirectRules } from "./formats.ts";

const RULES_FILE = "_redirects";

export const settingsSchema = v.object({
  ALIAS_DELIMITER: v.optional(v.pipe(v.string(), v.nonEmpty("must not be empty")), ","),
  REDIRECTS_FILE: v.optional(v.union([v.boolean(), v.literal("netlify")], 'must be true, false or "netlify"'), false),
});

/** The output carries its redirect, so that the main site's rules can have those of its subsites. */
type RedirectOutput = Output & { redirect?: Redirect };

/** The site's own rules come first, as the first that matches wins. */
function addRules(outputs: Outputs, isForced: boolean): void {
  const own = outputs.get(RULES_FILE);
  outputs.remove(RULES_FILE);
  const render = async (): Promise<string> => {
    const text = own?.file ? readTextFile(own.file) : Buffer.from((await own?.render?.()) ?? "").toString();
    const redirects = [...outputs].flatMap(({ redirect }: RedirectOutput) => redirect ?? []);
    return text.replace(/(?<=[^\n])$/, "\n") + redirectRules(redirects, isForced);
  };
  outputs.add({ path: RULES_FILE, unlisted: true, render });
}

export function initialize(settings: Settings & v.InferOutput<typeof settingsSchema>, host: Host): void {
  // After other plugins, so that a clash with one of their pages is told here, with its line.
  host.hooks.outputs_planned.tap({ name: "redirects", stage: 100 }, (outputs, site) => {
    for (const post of site.contents) {
      if (post.status === "draft" || !(post.save_as || isExternal(post.url))) continue;
      for (const alias of aliasesOf(post, settings, host)) {
        const rival = outputs.get(alias.path);
        if (rival)
          throw new SiteError(`the old address ${alias.written} would replace ${rival.path}, from ${rival.origin}`, {
            ...placeOf(post, alias.written),
            fix: `Take it out of ${alias.field}, or move that page.`,
          });
        const redirect: Redirect = { from: alias.address, path: alias.path, post, settings };
        const output = { path: alias.path, origin: `the ${alias.field} of ${post.relative_source_path}`, redirect };
        outputs.add({ ...output, unlisted: true, render: () => redirectPage(redirect) });
      }
    }
    if (settings.REDIRECTS_FILE && !host.subsite) addRules(outputs, settings.REDIRECTS_FILE === "netlify");
  });
}
