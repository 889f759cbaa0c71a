import { extensionOf } from "@site/files";
import { type FoundShortcode, findShortcodes, mayHoldShortcodes, type Stash, type Syntax, toFault } from "@site/text";
import type { Reader, Shortcode, Source, SourceContext } from "../contracts/readers.ts";
import { SiteError } from "../faults/errors.ts";
import { blame } from "../host/blame.ts";
import type { HookRegistry } from "../host/hooks.ts";

const MAX_DEPTH = 50;
const MOST_USES = 20_000;
const SYNTAXES: Record<string, Syntax> = { rst: "rst", html: "html", htm: "html" };

/** A shortcode that has a word in its place, and is still to be run. */
interface Use extends FoundShortcode {
  word: string;
  written: string;
  /** Where it starts in the source, as near as is known. */
  at: number;
  depth: number;
}

/** The shortcodes of a build. They run on every build, before the reader and its cache, so none is ever stale. */
export class ShortcodeSet {
  readonly #byName = new Map<string, { run: Shortcode; owner: string }>();

  static async collect(registry: HookRegistry): Promise<ShortcodeSet> {
    const set = new ShortcodeSet();
    await registry.collect("shortcodes_init", (owner, name: string, run: Shortcode) => {
      if (!/^\w(?:[\w./-]*\w)?$/.test(name) || typeof run !== "function")
        throw new SiteError('a shortcode needs a name of letters, digits, "-" and "_", and a function');
      set.#byName.set(name, { run, owner });
    });
    return set;
  }

  get isEmpty(): boolean {
    return this.#byName.size === 0;
  }

  mayOccurIn(text: string): boolean {
    return !this.isEmpty && mayHoldShortcodes(text);
  }

  /** Gives the source's text with a word of the stash in the place of each shortcode. */
  async expand(source: Source, reader: Reader, context: SourceContext, stash: Stash): Promise<string> {
    const uses: Use[] = [];
    const replace = (text: string, syntax: Syntax, outer?: Use): string => {
      let [replaced, end] = ["", 0];
      for (const found of findShortcodes(text, syntax, (name) => this.#byName.has(name))) {
        const written = text.slice(found.start, found.end);
        const at = text === source.text ? found.start : source.text.indexOf(written, outer?.at);
        // The cells of a reST table must keep their width.
        const word = stash.add("", syntax === "rst" && !written.includes("\n") ? [...written].length : 0);
        const use = { ...found, word, written, at, depth: (outer?.depth ?? 0) + 1 };
        uses.push(use);
        // Before a blank line, more of them change nothing, and the lines below keep their numbers.
        const padding = text.startsWith("\n\n", found.end) ? written.replace(/[^\n]+/g, "") : "";
        replaced += text.slice(end, found.start) + use.word + padding;
        end = found.end;
      }
      return replaced + text.slice(end);
    };
    const text =
      reader.mapText?.(source, replace) ?? replace(source.text, SYNTAXES[extensionOf(source.path)] ?? "markdown");
    // The list grows while it is walked, as a shortcode renders its body.
    for (const use of uses) {
      if (use.depth > MAX_DEPTH || uses.length > MOST_USES) {
        throw new SiteError(`shortcodes are nested more than ${MAX_DEPTH} deep, or used more than ${MOST_USES} times`, {
          fix: `Look whether ${use.name} brings in a text that holds it again.`,
        });
      }
      const markdown: SourceContext["markdown"] = (body, options) =>
        context.markdown(replace(body, "markdown", use), options);
      stash.set(use.word, await this.#run(use, source, { ...context, markdown }));
    }
    return text;
  }

  async #run(
    { name, args, named, body, raw, written, at }: Use,
    source: Source,
    context: SourceContext,
  ): Promise<string> {
    const { run, owner } = this.#byName.get(name) as { run: Shortcode; owner: string };
    const place = () =>
      at < 0 ? {} : { line: source.text.slice(0, at).split("\n").length, excerpt: written.split("\n")[0] };
    const warn: SourceContext["warn"] = (message, given) =>
      context.warn(message, given?.file ? given : { ...place(), ...given });
    try {
      const html: unknown = await run({ args, named, body, raw }, { ...context, warn });
      // `safeHtml` gives an object that prints as its HTML.
      if (typeof html === "string" || (typeof html === "object" && html && "html" in html)) return String(html);
      throw new SiteError("the shortcode returned something other than text", {
        fix: 'Return HTML, or "" for nothing.',
      });
    } catch (error) {
      const fault = toFault(blame(error, owner, `shortcode ${name}`));
      throw new SiteError(fault.message, { ...fault, ...(!fault.file && place()), cause: error });
    }
  }
}
