/** The `resize` filter. */
import { type Host, SiteError } from "@site/core";
import * as v from "valibot";
import type { Gallery } from "./responsive.ts";

const side = v.nullish(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(16383)));
const argumentsSchema = v.strictObject({
  width: side,
  height: side,
  crop: v.optional(v.boolean(), false),
  format: v.optional(v.picklist(["webp", "avif", "jpeg", "png"]), "webp"),
  quality: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(100))),
});

/** Arguments that have names come last, as one table. */
function parseArguments(args: unknown[]): v.InferOutput<typeof argumentsSchema> {
  const [width, height] = args.filter((each) => typeof each !== "object" || each === null);
  const named = args.find((each) => typeof each === "object" && each !== null);
  const { success, output, issues } = v.safeParse(argumentsSchema, { width, height, ...named });
  if (success && (output.width || output.height)) return output;
  const problem = issues ? `cannot use this ${v.getDotPath(issues[0])}` : "needs a width or a height";
  throw new SiteError(`the resize filter ${problem}`, {
    fix: 'Write resize(400), or resize(400, 300, crop=true, format="jpeg", quality=80).',
  });
}

/** Gives the address of a smaller copy. What cannot be resized keeps the address that it has. */
export function resizeFilter(
  gallery: Gallery,
  host: Pick<Host, "warn">,
  variables: Record<string, unknown>,
  [value, ...args]: unknown[],
): string {
  const { width, height, crop, format, quality = gallery.settings.IMAGES_QUALITY } = parseArguments(args);
  const address = value ? String(value) : "";
  const original = address && gallery.originals.named(address, String(variables.output_url));
  if (original && !/\.gif$/i.test(original.path)) {
    const recipe = { format, quality, width: width ?? undefined, height: height ?? undefined, crop };
    return `${variables.SITEURL}/${gallery.copies.resized(original, recipe)}`;
  }
  if (!address || /^(?:[a-z][\w+.-]*:|\/\/)/i.test(address)) return address;
  if (!original && !/\.svg$/i.test(address))
    host.warn(`the resize filter was given ${address}, which is no picture of the site`, {
      fix: "Give it a picture's path in the output, such as images/cat.jpg.",
    });
  return /^[./]/.test(address) ? address : `${variables.SITEURL}/${address}`;
}
