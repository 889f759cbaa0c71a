/** What is known of the original pictures. Each is examined once, and the answer is cached. */
import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Host } from "@site/core";
import pLimit from "p-limit";
import type { Header } from "./pixels.ts";
import type { ImageSettings } from "./settings.ts";

/** A still picture that can be resized. */
export interface Picture {
  file: string;
  width: number;
  height: number;
  /** Of its bytes, so that a fresh checkout finds its copies in the cache. */
  digest: string;
}

interface Damage {
  damage: string;
}

export const IS_PICTURE = /\.(?:jpe?g|jfif|png|webp|avif|gif|tiff?)$/i;

const damageOf = (error: Error): Damage => ({ damage: error.message.split("\n")[0] as string });

/** Changes whenever the file does. */
function stampOf(file: string): string {
  const { size, ino, mtimeMs, ctimeMs } = statSync(file);
  return JSON.stringify([file, size, ino, mtimeMs, ctimeMs]);
}

async function digestOf(file: string): Promise<string> {
  const hash = createHash("sha1");
  for await (const chunk of createReadStream(file, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  return hash.digest("hex");
}

export class Pictures {
  readonly #headers = new Map<string, Promise<Header | Damage>>();
  readonly #pictures = new Map<string, Promise<Picture | undefined>>();
  readonly #inTurn = pLimit(availableParallelism() + 1);

  constructor(
    readonly settings: ImageSettings,
    readonly host: Pick<Host, "cache" | "warn">,
  ) {}

  /** Runs work that needs sharp, as many at once as there are processors for. */
  withPixels<Result>(work: (pixels: typeof import("./pixels.ts")) => Promise<Result>): Promise<Result> {
    return this.#inTurn(async () => work(await import("./pixels.ts")));
  }

  async hasLocation(file: string): Promise<boolean> {
    const header = await this.#header(file);
    return "hasLocation" in header && header.hasLocation;
  }

  /** Nothing for a picture that is to be left as it is. One that is broken or too large gets a warning. */
  get(file: string): Promise<Picture | undefined> {
    if (!this.#pictures.has(file)) this.#pictures.set(file, this.#examine(file));
    return this.#pictures.get(file) as Promise<Picture | undefined>;
  }

  #header(file: string): Promise<Header | Damage> {
    const read = (): Promise<Header | Damage> => this.withPixels(({ readHeader }) => readHeader(file).catch(damageOf));
    if (!this.#headers.has(file)) this.#headers.set(file, this.host.cache.get(`header ${stampOf(file)}`, read));
    return this.#headers.get(file) as Promise<Header | Damage>;
  }

  async #examine(file: string): Promise<Picture | undefined> {
    const { cache } = this.host;
    const header = await this.#header(file);
    if ("damage" in header) return this.#warnOfDamage(file, header);
    const { width, height, isStill } = header;
    if (!isStill) return undefined;
    if (width * height > this.settings.IMAGES_MAX_PIXELS) {
      this.host.warn(`this picture is too large to resize: it has ${width} × ${height} pixels`, {
        file,
        fix: `Make it smaller, or raise IMAGES_MAX_PIXELS from ${this.settings.IMAGES_MAX_PIXELS}.`,
      });
      return undefined;
    }
    // A page names the copies before they are made, so it must be certain that they can be.
    const tryOut = (): Promise<Damage | undefined> =>
      this.withPixels(({ decode }) => decode(file).then(() => undefined, damageOf));
    const { digest, fault } = await cache.get(`body ${stampOf(file)}`, async () => {
      const digest = await this.#inTurn(digestOf, file);
      return { digest, fault: await cache.get(`decodes ${digest}`, tryOut) };
    });
    return fault ? this.#warnOfDamage(file, fault) : { file, width, height, digest };
  }

  #warnOfDamage(file: string, { damage }: Damage): undefined {
    this.host.warn(`this picture cannot be read, so it is not resized (${damage})`, {
      file,
      fix: "Save it again as JPEG, PNG or WebP.",
    });
  }
}
