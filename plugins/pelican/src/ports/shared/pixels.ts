/** All that needs sharp. It is slow to load, so this module is imported only when the cache has no answer. */
import sharp from "sharp";

type Picture = ReturnType<typeof sharp>;
export interface Size {
  width: number;
  height: number;
}
type Operation = (picture: Picture, size: Size, words: string[]) => Picture;

/** `150` or `50%`. Anything else, such as `None`, is the whole. */
function lengthOf(written: string | undefined, whole: number): number {
  const number = Number.parseFloat(written ?? "");
  return Number.isNaN(number) ? whole : written?.endsWith("%") ? (whole * number) / 100 : number;
}

/** Rounds down, but not for the error of a division. */
const pixels = (length: number): number => Math.max(1, Math.floor(length + 1e-9));

const scaling =
  (choose: (...factors: number[]) => number): Operation =>
  (picture, { width, height }, [across, down, upscale]) => {
    const wanted = choose(lengthOf(across, width) / width, lengthOf(down, height) / height);
    const factor = /^(?:False|0)$/.test(upscale ?? "") ? Math.min(wanted, 1) : wanted;
    return picture.resize(pixels(width * factor), pixels(height * factor), { fit: "fill" });
  };

const crop: Operation = (picture, { width, height }, words) => {
  const [left = 0, top = 0, right = width, bottom = height] = words.map((word, index) => {
    const whole = index % 2 ? height : width;
    return Math.min(Math.floor(lengthOf(word, whole)), whole);
  });
  return picture.extract({ left, top, width: right - left, height: bottom - top });
};

/** With both sides it fills them. With one, the other follows, and nothing is enlarged. */
const thumbnail: Operation = (picture, _size, words) => {
  const [width, height] = words.map((word) => Number(word) || undefined);
  return picture.resize({ width, height, withoutEnlargement: !(width && height) });
};

const OPERATIONS: Record<string, Operation> = {
  crop,
  thumbnail,
  scale_in: scaling(Math.min),
  scale_out: scaling(Math.max),
  resize: (picture, { width, height }, [across, down]) =>
    picture.resize(pixels(lengthOf(across, width)), pixels(lengthOf(down, height)), { fit: "fill" }),
  rotate: (picture, _size, [degrees]) => picture.rotate(-Number(degrees)),
  flip_horizontal: (picture) => picture.flop(),
  flip_vertical: (picture) => picture.flip(),
  grayscale: (picture) => picture.grayscale(),
  blur: (picture) => picture.blur(1.5),
  smooth: (picture) => picture.blur(0.6),
  smooth_more: (picture) => picture.blur(1),
  detail: (picture) => picture.sharpen({ sigma: 0.5 }),
  sharpen: (picture) => picture.sharpen(),
};

export async function sizeOf(bytes: Uint8Array): Promise<Size> {
  const { width, height } = await sharp(bytes).metadata();
  return { width, height };
}

/** A step is an operation and its arguments, as in `scale_in 300 300 True`. The result has the format of the original. */
export async function transform(bytes: Uint8Array, steps: string[]): Promise<Buffer> {
  let picture = sharp(bytes, { failOn: "error", autoOrient: true });
  const { format } = await picture.metadata();
  for (const step of steps) {
    const [name = "", ...words] = step.trim().split(/\s+/);
    if (!Object.hasOwn(OPERATIONS, name)) throw new Error(`the operation "${name}" is not known`);
    // sharp has an order of its own for operations, so each gets the finished pixels of the last.
    const { data, info } = await picture.raw().toBuffer({ resolveWithObject: true });
    picture = (OPERATIONS[name] as Operation)(sharp(data, { raw: info }), info, words);
  }
  return picture.toFormat(format).toBuffer();
}
