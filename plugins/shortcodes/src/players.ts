/** What the templates of YouTube, Vimeo and gists need. */
import { type ShortcodeCall, SiteError } from "@site/core";

const YOUTUBE = /^(?:https?:\/\/[\w.-]+\/(?:watch\?(?:.*&)?v=|embed\/|shorts\/|live\/)?)?([\w-]+)(?:[?&].*)?$/;
const VIMEO = /^(?:https?:\/\/[\w.]*vimeo\.com\/(?:[\w/]*\/)??)?(\d+)(?:\/([\da-f]+))?\/?(?:[?#].*)?$/;
const GIST = /^(?:https:\/\/gist\.github\.com\/)?((?:[\w-]+\/)?[\da-f]+)(?:\.js)?$/;

export const isOn = (value: string | undefined): boolean => value !== undefined && !/^(?:false|no|0|)$/i.test(value);

function parts(pattern: RegExp, written: string | undefined, example: string): string[] {
  const match = pattern.exec(written ?? "");
  if (match) return match.slice(1);
  throw new SiteError(written ? `${written} is neither an id nor an address that holds one` : "the id is missing", {
    fix: `Write it as in {{< ${example} >}}.`,
  });
}

function withQuery(base: string, values: Record<string, string | false | undefined>): string {
  const given = Object.entries(values).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? `${base}?${new URLSearchParams(given)}` : base;
}

export function youtube({ args, named }: ShortcodeCall): Record<string, unknown> {
  const written = named.id ?? args[0];
  const [id] = parts(YOUTUBE, written, "youtube aqz-KE-bpKQ");
  const start = named.start ?? /[?&](?:t|start)=(\d+)/.exec(written ?? "")?.[1];
  const loops = isOn(named.loop);
  const player_host = "www.youtube-nocookie.com";
  return {
    id,
    service: "YouTube",
    title: named.title ?? "YouTube",
    page: withQuery("https://www.youtube.com/watch", { v: id, t: start }),
    player_host,
    player: withQuery(`https://${player_host}/embed/${id}`, {
      autoplay: "1",
      start,
      end: named.end,
      mute: isOn(named.mute) && "1",
      controls: !isOn(named.controls ?? "true") && "0",
      loop: loops && "1",
      playlist: loops && id,
    }),
  };
}

export function vimeo({ args, named }: ShortcodeCall): Record<string, unknown> {
  const [id, secret] = parts(VIMEO, named.id ?? args[0], "vimeo 55073825");
  const player_host = "player.vimeo.com";
  return {
    id,
    service: "Vimeo",
    title: named.title ?? "Vimeo",
    page: `https://vimeo.com/${id}${secret ? `/${secret}` : ""}`,
    player_host,
    player: withQuery(`https://${player_host}/video/${id}`, { h: secret, autoplay: "1", dnt: "1" }),
  };
}

/** Hugo has the user and the id apart. Jekyll has `user/id`, or the id alone. */
export function gist({ args, named }: ShortcodeCall): Record<string, unknown> {
  const hasUser = /^[\da-f]+$/.test(args[1] ?? "") && !args[0]?.includes("/");
  const [first, file] = hasUser ? [`${args[0]}/${args[1]}`, args[2]] : args;
  const [id] = parts(GIST, named.id ? [named.user, named.id].filter(Boolean).join("/") : first, "gist USER ID");
  const page = `https://gist.github.com/${id}`;
  return { page, script: withQuery(`${page}.js`, { file: named.file ?? file }) };
}
