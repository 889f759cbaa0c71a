import type { Settings } from "@site/core";
import * as v from "valibot";
import { LABELS } from "./labels.ts";

const COLOR_NAMES = ["accent", "background", "text", "sidebar", "sidebar_text"];

// Nothing that passes can end a CSS declaration or fetch a file.
const COLOR =
  /^(?:#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\([\w .,%/+-]+\))$/i;
const NOT_A_COLOR = 'Expected a CSS colour such as "#0b7261", "teal" or "rgb(11 114 97)"';
const color = v.pipe(v.string(NOT_A_COLOR), v.regex(COLOR, NOT_A_COLOR));

type Table = Record<string, string>;

/** An optional table with some of the given keys, in any letter case. */
function table(keys: string[], value: v.GenericSchema<string>): v.GenericSchema<Table | undefined, Table> {
  const key = v.pipe(v.string(), v.toLowerCase(), v.picklist(keys, `Expected one of: ${keys.join(", ")}`));
  return v.optional(v.record(key, value), {});
}

export const settingsSchema = v.object({
  SEAFOAM_COLOR_SCHEME: v.optional(v.picklist(["auto", "light", "dark"]), "auto"),
  SEAFOAM_COLORS: table(COLOR_NAMES, color),
  SEAFOAM_DARK_COLORS: table(COLOR_NAMES, color),
  SEAFOAM_IMAGE_FIT: v.optional(v.picklist(["cover", "contain"]), "cover"),
  SEAFOAM_LABELS: table(Object.keys(LABELS), v.string()),
  SEAFOAM_FOOTER: v.optional(v.string(), ""),
  SEAFOAM_STYLESHEETS: v.optional(v.array(v.string()), []),
  SEAFOAM_SIDEBAR_LIMIT: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)), 20),
  SEAFOAM_404_SAVE_AS: v.optional(v.union([v.string(), v.literal(false), v.null()]), "404.html"),
});

export type ThemeSettings = v.InferOutput<typeof settingsSchema>;

/** The declarations for the root element that put the settings into effect. */
export function rootStyle(settings: ThemeSettings): string {
  const variables = (scheme: string, colors: Table): string[] =>
    Object.entries(colors).map(([name, value]) => `--${scheme}-${name.replace("_", "-")}:${value}`);
  return [
    ...variables("light", settings.SEAFOAM_COLORS),
    ...variables("dark", settings.SEAFOAM_DARK_COLORS),
    ...(settings.SEAFOAM_COLOR_SCHEME === "auto" ? [] : [`--scheme:${settings.SEAFOAM_COLOR_SCHEME}`]),
    ...(settings.SEAFOAM_IMAGE_FIT === "cover" ? [] : [`--fit:${settings.SEAFOAM_IMAGE_FIT}`]),
  ].join(";");
}

export function labels(settings: Settings & ThemeSettings): Record<string, unknown> {
  const links = settings.LINKS_WIDGET_NAME || LABELS.links;
  const social = settings.SOCIAL_WIDGET_NAME || LABELS.social;
  return { ...LABELS, links, social, ...settings.SEAFOAM_LABELS };
}
