/** The built-in shortcodes. Each checks its arguments, and gives its template more variables. */
import path from "node:path";
import { plainText, type ShortcodeCall, SiteError, type SourceContext, safeHtml } from "@site/core";
import { address, mediaType } from "./address.ts";
import { codeBlock, codeFolder, languageOf, readCode } from "./code.ts";
import { gist, isOn, vimeo, youtube } from "./players.ts";

type Prepare = (call: ShortcodeCall, context: SourceContext) => Record<string, unknown>;

const withoutParagraph = (html: string): string => /^<p>((?:(?!<p>).)*)<\/p>$/s.exec(html)?.[1] ?? html;

/** An argument may have links and emphasis, as in Hugo. HTML in it stays text. */
function phrase(text: string | undefined, context: SourceContext): string {
  if (!text) return "";
  // After a word, nothing starts a list or a heading.
  const html = context.markdown(`x ${text.replace(/\s+/g, " ").replaceAll("<", "&lt;")}`, { dialect: "commonmark" });
  return withoutParagraph(html).slice(2).replaceAll("&amp;lt;", "&lt;");
}

/** The body, or else the argument. */
function captionOf(text: string | undefined, body: string | undefined, context: SourceContext): string {
  return body?.trim() ? withoutParagraph(context.markdown(body.trim())) : phrase(text, context);
}

const marked = (html: string): unknown => html && safeHtml(html);

function required(value: string | undefined, example: string): string {
  if (value) return value;
  throw new SiteError("the file is missing", { fix: `Write it as in {{< ${example} >}}.` });
}

const figure: Prepare = ({ args, named, body }, context) => {
  const caption = captionOf(named.caption ?? args[1], body, context);
  return {
    src: address(required(named.src ?? args[0], 'figure src="photo.jpg" caption="A lake"')),
    // A caption may hold a shortcode that has not run yet, so a body makes no description.
    alt: named.alt ?? (body ? "" : plainText(caption)),
    link: address(named.link),
    caption: marked(caption),
    credit: marked(phrase(named.attr, context)),
    credit_link: address(named.attrlink),
  };
};

function media(element: "video" | "audio", example: string): Prepare {
  const switches = ["autoplay", "loop", "muted", "playsinline"];
  return ({ args, named, body }, context) => {
    const files = [named.src ?? [], args.filter((word) => !switches.includes(word) && word !== "controls")].flat();
    required(files[0], example);
    const turnedOn = switches.filter((name) => args.includes(name) || isOn(named[name]));
    const {
      width,
      height,
      title,
      poster,
      preload = /^(?:https?:)?\/\//.test(String(files)) ? "none" : "metadata",
    } = named;
    const given = { width, height, title, preload, poster: poster && address(poster) };
    const attributes = Object.fromEntries([
      ...[...(isOn(named.controls ?? "true") ? ["controls"] : []), ...turnedOn].map((name) => [name, ""]),
      ...Object.entries(given).filter(([, value]) => value),
    ]);
    const sources = files.map((file) => ({ src: address(file), type: mediaType(file, element) ?? null }));
    return { element, attributes, sources, caption: marked(captionOf(named.caption, body, context)) };
  };
}

const includeCode: Prepare = ({ args, named }, context) => {
  const name = required(named.file ?? named.src ?? args[0], 'include_code "hello.py" lines="1-5"');
  const option = (key: string): string | undefined =>
    named[key] ?? args.find((word) => word.startsWith(`${key}:`))?.slice(key.length + 1);
  const { PATH } = context.settings;
  const folders = [path.dirname(context.path), path.resolve(PATH, codeFolder(context)), PATH];
  const text = readCode(name, name.startsWith("/") ? [PATH] : folders, option("lines"), context);
  const words = args.slice(1).filter((word) => !/^(?:lang|lines):/.test(word));
  return {
    text,
    title: named.title ?? (words.join(" ") || path.basename(name)),
    code: safeHtml(codeBlock(text, option("lang") ?? named.language ?? languageOf(name), context)),
  };
};

const details: Prepare = ({ args, named, body }, context) => {
  if (body === undefined)
    context.warn("this shortcode is never closed, so it folds nothing away", {
      fix: "End its text with {{< /details >}} or {% enddetails %}.",
    });
  return {
    summary: marked(phrase(named.summary ?? args.filter((word) => word !== "open").join(" "), context)),
    open: isOn(named.open) || args.includes("open"),
  };
};

export const BUILT_IN: ReadonlyMap<string, Prepare> = new Map(
  Object.entries({
    figure,
    youtube,
    vimeo,
    gist,
    details,
    video: media("video", 'video "film.mp4"'),
    audio: media("audio", 'audio "talk.mp3"'),
    include_code: includeCode,
  }),
);
