/** The settings of image_process. */
import * as v from "valibot";

/** A function of Python, which would need Pillow, is a step that is not known. */
const steps = v.array(
  v.pipe(
    v.unknown(),
    v.transform((step) => (typeof step === "string" ? step : "function")),
  ),
);
const srcset = v.array(v.tuple([v.string(), steps]));
const fallback = v.union([v.string(), steps]);
const sizes = v.optional(v.string());

const recipe = v.pipe(
  v.unknown(),
  v.transform((given) => (Array.isArray(given) ? { type: "image", ops: given } : given)),
  v.variant("type", [
    v.object({ type: v.literal("image"), ops: steps }),
    v.object({ type: v.literal("responsive-image"), srcset, sizes, default: fallback }),
    v.object({
      type: v.literal("picture"),
      sources: v.array(v.object({ name: v.string(), media: v.optional(v.string()), srcset, sizes })),
      default: v.nullish(v.tuple([v.string(), fallback])),
    }),
  ]),
);

export const settingsSchema = v.object({
  IMAGE_PROCESS: v.optional(v.record(v.string(), recipe), {}),
  IMAGE_PROCESS_DIR: v.optional(v.string(), "derivatives"),
  IMAGE_PROCESS_ADD_CLASS: v.optional(v.unknown(), true),
  IMAGE_PROCESS_CLASS_PREFIX: v.optional(v.string(), "image-process-"),
});

export type Options = v.InferOutput<typeof settingsSchema>;
export type Recipe = v.InferOutput<typeof recipe>;
export type Srcset = v.InferOutput<typeof srcset>;
