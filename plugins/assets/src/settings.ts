import type { Settings } from "@site/core";
import * as v from "valibot";

const names = v.union([v.string(), v.array(v.string())]);

const optionsSchema = v.looseObject({
  filters: v.nullish(names),
  output: v.nullish(v.string()),
  debug: v.nullish(v.union([v.boolean(), v.literal("merge")])),
  extra: v.nullish(v.record(v.string(), v.unknown())),
});

const bundlesSchema = v.union(
  [
    v.array(v.tuple([v.string(), names, v.optional(optionsSchema, {})])),
    v.pipe(
      v.record(v.string(), v.object({ ...optionsSchema.entries, contents: names })),
      v.transform((table) => Object.entries(table).map(([name, options]) => [name, options.contents, options])),
    ),
  ],
  'must be a table of bundles, each with "contents", or a list of (name, files, options)',
);

const configSchema = v.union(
  [v.array(v.tuple([v.string(), v.unknown()])), v.pipe(v.record(v.string(), v.unknown()), v.transform(Object.entries))],
  "must be a table, or a list of (key, value)",
);

const schemas = {
  BUNDLES: bundlesSchema,
  CONFIG: configSchema,
  SOURCE_PATHS: names,
  DEBUG: optionsSchema.entries.debug,
};

/** Each setting has two names, as the Pelican plugin had. */
export const settingsSchema: v.GenericSchema = v.object(
  Object.fromEntries(
    ["ASSET", "WEBASSETS"].flatMap((prefix) =>
      Object.entries(schemas).map(([key, schema]) => [`${prefix}_${key}`, v.nullish(schema)]),
    ),
  ),
);

/** `true` joins and minifies nothing, and `merge` only joins. Sass and Less are compiled in any case. */
export type Debug = boolean | "merge";

/** What a tag or a named bundle says beside its files. */
export interface BundleOptions {
  filters?: string | string[] | null;
  output?: string | null;
  debug?: Debug | null;
  extra?: Record<string, unknown> | null;
}

export interface Bundle extends BundleOptions {
  /** Files, patterns, addresses and the names of bundles. */
  contents: string[];
}

export interface Options {
  bundles: Map<string, Bundle>;
  /** Its keys are in lower case. */
  config: Record<string, unknown>;
  sourcePaths: string[];
  debug: Debug;
}

export function optionsOf(settings: Settings): Options {
  const setting = <Value>(key: string): Value | undefined =>
    (settings[`WEBASSETS_${key}`] ?? settings[`ASSET_${key}`]) as Value | undefined;
  const bundles = setting<[string, string | string[], BundleOptions][]>("BUNDLES") ?? [];
  const config = setting<[string, unknown][]>("CONFIG") ?? [];
  return {
    bundles: new Map(bundles.map(([name, contents, options]) => [name, { ...options, contents: [contents].flat() }])),
    config: Object.fromEntries(config.map(([key, value]) => [key.toLowerCase(), value])),
    sourcePaths: [setting<string | string[]>("SOURCE_PATHS") ?? []].flat(),
    debug: setting<Debug>("DEBUG") ?? false,
  };
}
