import { SiteError } from "@site/core";

const ALLOWED = /^(?:https?:|ftp:|mailto:|tel:|data:image\/(?:png|gif|jpeg|webp|avif)[;,])/i;

/** Gives the address back, and throws if a browser might run it. */
export function address(written: unknown): string {
  const text = String(written ?? "");
  // Browsers pass over spaces and control characters in a scheme.
  const seen = text.replace(/[\0- ]/g, "");
  if (!/^[a-z][a-z\d+.-]*:/i.test(seen) || ALLOWED.test(seen)) return text;
  throw new SiteError(`the address ${text.slice(0, 60)} is refused, as it is neither a file's nor a web address`, {
    fix: "Give the path of a file, or an address that starts with https://.",
  });
}

const MEDIA_TYPES: Record<string, string> = {
  mp4: "video/mp4",
  m4v: "video/mp4",
  webm: "video/webm",
  ogv: "video/ogg",
  mp3: "audio/mpeg",
  m4a: "audio/mp4",
  ogg: "audio/ogg",
  oga: "audio/ogg",
  opus: "audio/ogg",
  wav: "audio/wav",
  flac: "audio/flac",
};

export function mediaType(file: string, element: "video" | "audio"): string | undefined {
  const extension = /\.(\w+)(?:[?#].*)?$/.exec(file)?.[1]?.toLowerCase() ?? "";
  return Object.hasOwn(MEDIA_TYPES, extension) ? MEDIA_TYPES[extension]?.replace(/^\w+/, element) : undefined;
}
