/** The copies of pictures that pages ask image_process for as they render. */
import { existsSync } from "node:fs";
import path from "node:path";
import { unescape as decoded } from "node:querystring";
import type { Host, Outputs, Settings } from "@site/core";
import { IS_PICTURE, transformed } from "./pictures.ts";

export interface Copy {
  address: string;
  bytes(): Promise<Uint8Array>;
}

/** Makes a copy in a folder beside the original. */
export type Copier = (folder: string, steps: string[]) => Copy;

const ANY_HOST = "http://host";

export class Copies {
  /** By their paths in the output. */
  readonly files: Map<string, Copy["bytes"]> = new Map();
  readonly #root: URL;

  constructor(
    private readonly outputs: Outputs,
    private readonly settings: Settings,
    private readonly host: Host,
  ) {
    this.#root = new URL(`${settings.SITEURL}/`, ANY_HOST);
  }

  /** Nothing, if the address is of no picture of the site. `page` is the address of the page that has it. */
  copierOf(address: string, page: string): Copier | undefined {
    const place = this.#placeOf(address, page);
    if (!place || !IS_PICTURE.test(place) || /(?:^|[/\\])\./.test(place)) return undefined;
    // The original need not be published.
    const file = this.outputs.get(place)?.file ?? path.join(this.settings.PATH, place);
    if (!existsSync(file)) return undefined;
    return (folder, steps) => {
      const copy = path.posix.join(path.posix.dirname(place), folder, path.posix.basename(place));
      let made: Promise<Uint8Array> | undefined;
      const bytes = this.files.get(copy) ?? (() => (made ??= transformed(file, steps, this.host)));
      if (!this.outputs.get(copy)) this.files.set(copy, bytes);
      return { bytes, address: address.replace(/[^/?#]*(?:[?#].*)?$/, (name) => `${encodeURI(folder)}/${name}`) };
    };
  }

  #placeOf(address: string, page: string): string | undefined {
    const base = new URL(`./${page}`, this.#root);
    const url = URL.canParse(address, base.href) ? new URL(address, base) : undefined;
    if (url?.host !== base.host) return undefined;
    const { pathname } = this.#root;
    return decoded(url.pathname.slice(url.pathname.startsWith(pathname) ? pathname.length : 1));
  }
}
