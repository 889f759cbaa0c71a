/** The tags of Pelican's liquid_tags, with its arguments and its markup. */
import path from "node:path";
import { escapeHtml, type Shortcode, SiteError, type SourceContext } from "@site/core";
import { address, mediaType } from "./address.ts";
import { codeBlock, codeFolder, languageOf, readCode } from "./code.ts";
import { dataAddress } from "./data-address.ts";

const IMG =
  /^(?<classes>\S.*?\s+)??(?<src>(?:https?:\/\/|\/|\S+\/)\S+|^\S+\.\w+)(?:\s+(?<loading>lazy|eager)\b)?(?:\s+(?<width>\d+%?)(?!\S))?(?:\s+(?<height>\d+%?)(?!\S))?\s*(?<words>.*)$/s;
const TITLE_AND_ALT = /^(["'])(.*?)\1(?:\s+(["'])(.*)\3)?$/s;
const CODE_OPTION = /(?:^|\s)(?:(lang|lines|codec):(\S+)|:(hidefilename|hidelink|hideall):)(?!\S)/g;
const THUMBNAILS: Record<string, number[]> = { maxres: [1280, 720], sd: [640, 480], hq: [480, 360], mq: [320, 180] };

function attributes(values: Record<string, unknown>): string {
  const given = Object.entries(values).filter(([, value]) => value);
  return given
    .map(([name, value]) => (value === true ? ` ${name}` : ` ${name}="${escapeHtml(String(value))}"`))
    .join("");
}

function misused(usage: string): never {
  throw new SiteError("the arguments of this tag cannot be read", { fix: `Write it as {% ${usage} %}.` });
}

const isNumber = (word: string): boolean => /^\d+%?$/.test(word);
const videoBox = (html: string): string => `<span class="videobox">\n${html}</span>`;

function frame(src: string, [width = "640", height = "390"]: string[]): string {
  return videoBox(
    `<iframe${attributes({ width, height, src, frameborder: "0", allowfullscreen: true })}>\n</iframe>\n`,
  );
}

function sources(files: string[], element: "video" | "audio"): string {
  return files.map((file) => `<source${attributes({ src: address(file), type: mediaType(file, element) })}>`).join("");
}

const picture =
  (addressOf: (written: string, context: SourceContext) => string): Shortcode =>
  ({ raw }, context) => {
    const found = IMG.exec(raw)?.groups ?? misused('img [classes] path/to/picture [width [height]] ["title" ["alt"]]');
    const { classes, src = "", width, height, words = "" } = found;
    const [, , title = words, , alt = title] = TITLE_AND_ALT.exec(words) ?? [];
    const loading = found.loading ?? (context.settings.IMG_DEFAULT_LOADING === "lazy" && "lazy");
    return `<img${attributes({ class: classes?.trim(), src: addressOf(src, context), loading, width, height, title, alt })}>`;
  };

const img = picture(address);
const b64img = picture(dataAddress);

const video: Shortcode = ({ raw }) => {
  const words = raw.split(/\s+/).filter(Boolean);
  const [width, height] = words.filter(isNumber);
  const [first = misused("video path/to/film.mp4 [width height] [poster]"), ...rest] = words.filter(
    (word) => !isNumber(word),
  );
  const poster = rest.find((file) => !mediaType(file, "video"));
  const values = { width, height, preload: "none", controls: true, poster: address(poster) };
  return videoBox(
    `<video${attributes(values)}>${sources([first, ...rest.filter((file) => file !== poster)], "video")}</video>`,
  );
};

const audio: Shortcode = ({ args }) => {
  if (args.length === 0) misused("audio path/to/sound.mp3");
  return `<audio controls>${sources(args, "audio")}Your browser does not support the audio element.</audio>`;
};

const youtube: Shortcode = ({ raw }, { settings }) => {
  const [id, ...size] = raw.split(/\s+/);
  if (!id) misused("youtube id [width height]");
  const own = String(settings.YOUTUBE_INVIDIOUS_INSTANCE ?? "").replace(/^(?!https?:|$)/, "https://");
  const host = own.replace(/\/$/, "") || "https://www.youtube.com";
  if (!settings.YOUTUBE_THUMB_ONLY) return frame(`${host}/embed/${id}`, size);
  const quality = String(settings.YOUTUBE_THUMB_SIZE || "sd");
  const [width, height] = THUMBNAILS[quality] ?? [];
  const src = `${own ? host : "https://img.youtube.com"}/vi/${id}/${quality}default.jpg`;
  const link = { href: `${host}/watch?v=${id}`, class: "youtube_video", target: "_blank", rel: "noopener noreferrer" };
  return `<a${attributes(link)}><img${attributes({ width, height, src, alt: "YouTube" })}></a>`;
};

const vimeo: Shortcode = ({ args: [id = misused("vimeo id [width height]"), ...size] }) =>
  frame(`//player.vimeo.com/video/${id}?title=0&byline=0&portrait=0`, size);

const speakerdeck: Shortcode = ({ args: [id = misused("speakerdeck id [ratio]"), ratio = "1.33333333333333"] }) => {
  const values = { async: true, class: "speakerdeck-embed", "data-id": id, "data-ratio": ratio };
  return `<script${attributes(values)} src="//speakerdeck.com/assets/embed.js"></script>`;
};

const spotify: Shortcode = ({ args: [id = misused("spotify id")] }) => {
  const src = `https://embed.spotify.com/?uri=spotify:track:${id}`;
  return `<iframe${attributes({ src, width: 300, height: 380, frameborder: "0", allowtransparency: "true" })}></iframe>`;
};

const soundcloud: Shortcode = ({ args: [track = misused("soundcloud https://soundcloud.com/artist/track")] }) => {
  const src = `https://w.soundcloud.com/player/?visual=true&url=${encodeURIComponent(track)}&show_artwork=true`;
  return `<iframe${attributes({ width: "100%", height: 400, scrolling: "no", frameborder: "no", src })}></iframe>`;
};

const includeCode: Shortcode = ({ raw }, context) => {
  const [, name = misused("include_code file [lang:python] [lines:1-9] [title]"), rest = ""] =
    /^(\S+)(.*)/s.exec(raw) ?? [];
  const options = Object.fromEntries(
    [...rest.matchAll(CODE_OPTION)].map(([, key, value, flag]) => [key ?? flag, value ?? "on"]),
  );
  const { PATH, SITEURL } = context.settings;
  const code = readCode(name, [path.resolve(PATH, codeFolder(context))], options.lines, context);
  const part = (kind: string, text: string | undefined): string =>
    text ? `<span class="liquid-tags-code-${kind}">${escapeHtml(text)}</span>` : "";
  const href = path.posix.join("/", SITEURL.replace(/^(?:\w+:)?\/\/[^/]*/, ""), codeFolder(context), name);
  const caption = [
    part("title", rest.replace(CODE_OPTION, "").trim()),
    options.hidefilename ? "" : part("filename", path.basename(name)),
    part("lines", options.lines && `[Lines ${options.lines}]`),
    options.hidelink ? "" : `<a${attributes({ href })}>download</a>`,
  ].join("");
  const block = codeBlock(code, options.lang ?? languageOf(name), context);
  return `<figure class="code">\n${options.hideall ? "" : `<figcaption>${caption}</figcaption>`}\n${block}\n</figure>`;
};

/** Shows a setting, but only one that `LIQUID_CONFIGS` offers to tags. */
const generic: Shortcode = ({ args: [command, name = ""] }, { settings }) => {
  if (command !== "config") misused("generic config SETTING");
  const offered = (settings.LIQUID_CONFIGS as [name: string, fallback: unknown][] | undefined) ?? [];
  const found = offered.find(([key]) => key.toUpperCase() === name.toUpperCase());
  return found ? escapeHtml(String(settings[found[0]] ?? found[1])) : "";
};

export const LIQUID_TAGS: ReadonlyMap<string, Shortcode> = new Map(
  Object.entries({
    img,
    b64img,
    video,
    audio,
    youtube,
    vimeo,
    speakerdeck,
    spotify,
    soundcloud,
    generic,
    include_code: includeCode,
  }),
);
