/** The files that pages ask for as they render. Each gets its name at once, and is made afterwards. */
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import path from "node:path";
import type { FolderFile, Host } from "@site/core";
import type { Picture, Pictures } from "./pictures.ts";
import type { Card, Recipe } from "./pixels.ts";

export const FOLDER = "resized";

type Maker = () => Promise<Uint8Array>;

/** A name that is safe in any address. The digest keeps apart what the readable part does not. */
function nameOf(label: string, identity: unknown, ending: string): string {
  const readable = label.toLowerCase().match(/[a-z\d]+/g) ?? ["picture"];
  const digest = createHash("sha1").update(JSON.stringify(identity)).digest("hex");
  return `${readable.join("-").slice(0, 60)}-${digest.slice(0, 10)}${ending}`;
}

/** A crop that is larger than the picture shrinks until it fits, and keeps its shape. */
function withinBounds(recipe: Recipe, picture: Picture): Recipe {
  const { width, height, crop } = recipe;
  if (!crop || !width || !height) return recipe;
  const scale = Math.min(1, picture.width / width, picture.height / height);
  return { ...recipe, width: Math.round(width * scale) || 1, height: Math.round(height * scale) || 1 };
}

/** A build asks for one file after another. Starting the next few keeps every processor busy. */
function workingAhead(makers: Maker[]): Maker[] {
  const started = new Map<number, Promise<Uint8Array>>();
  const reach = 4 * availableParallelism();
  let next = 0;
  return makers.map((make, index) => () => {
    for (; next < Math.min(index + reach, makers.length); next++) {
      const body = (makers[next] as Maker)();
      // The fault is told when that file's turn comes.
      body.catch(() => {});
      started.set(next, body);
    }
    const body = started.get(index) ?? make();
    started.delete(index);
    return body;
  });
}

export class Copies {
  readonly #makers = new Map<string, Maker>();

  constructor(
    readonly pictures: Pictures,
    readonly host: Pick<Host, "cache" | "mode">,
  ) {}

  /** Gives the copy's path in the output. `original` has the picture's path there, and its file. */
  resized(original: { path: string; file: string }, recipe: Recipe): string {
    const size = [recipe.width ?? "", ...(recipe.height ? [recipe.height] : [])].join("x");
    const name = nameOf(path.posix.parse(original.path).name, [original.path, recipe], `-${size}.${recipe.format}`);
    return this.#add(name, async () => {
      const picture = await this.pictures.get(original.file);
      // A template has the address already, and browsers go by a picture's bytes and not by its name.
      if (!picture) return readFile(original.file);
      return this.host.cache.get(JSON.stringify([picture.digest, recipe]), () =>
        this.pictures.withPixels(({ resize }) => resize(picture.file, withinBounds(recipe, picture))),
      );
    });
  }

  card(slug: string, card: Card): string {
    return this.#add(nameOf(slug, card, "-card.png"), () =>
      this.host.cache.get(JSON.stringify(card), () => this.pictures.withPixels(({ drawCard }) => drawCard(card))),
    );
  }

  files(): Map<string, FolderFile> {
    const makers = [...this.#makers.values()];
    const bodies = this.host.mode === "build" ? workingAhead(makers) : makers;
    return new Map([...this.#makers.keys()].map((name, index) => [name, bodies[index] as Maker]));
  }

  #add(name: string, make: Maker): string {
    this.#makers.set(name, make);
    return `${FOLDER}/${name}`;
  }
}
