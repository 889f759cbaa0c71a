/** The filters of webassets, by their names. */
import path from "node:path";
import { compileLess, compileSass, type Job, transform } from "./compilers.ts";

export interface FilterJob extends Job {
  /** From the bundle's folder to that of the source, as both are published. */
  toSource: string;
}

export interface Filter {
  /** A compiler also runs when debugging. The others only make a file smaller, or suit it to its bundle. */
  role: "compiler" | "rewriter" | "minifier";
  run(text: string, job: FilterJob): string;
}

const RELATIVE_ADDRESS = /(url\(\s*["']?)(?![\s"'/#)]|[a-z][\w+.-]*:)([^"')\s]+)/gi;

const KINDS: [names: string, filter: Filter][] = [
  ["sass scss libsass pyscss node-sass node-scss sass_ruby scss_ruby compass", { role: "compiler", run: compileSass }],
  ["less less_ruby lesscpy", { role: "compiler", run: compileLess }],
  ["typescript", { role: "compiler", run: (text, { file }) => transform(text, file, { loader: "ts" }) }],
  [
    "cssrewrite",
    {
      role: "rewriter",
      run: (text, { toSource }) =>
        text.replace(RELATIVE_ADDRESS, (_, start, address) => start + path.posix.join(toSource, address)),
    },
  ],
  [
    "cssmin rcssmin yui_css cleancss cssutils css_slimmer csscompressor closure_stylesheets_minifier",
    { role: "minifier", run: (text, { file }) => transform(text, file, { loader: "css", minifyWhitespace: true }) },
  ],
  [
    "jsmin rjsmin jspacker slimit",
    { role: "minifier", run: (text, { file }) => transform(text, file, { minifyWhitespace: true }) },
  ],
  [
    "uglifyjs yui_js closure_js terser",
    { role: "minifier", run: (text, { file }) => transform(text, file, { minify: true }) },
  ],
];

export const FILTERS: ReadonlyMap<string, Filter> = new Map(
  KINDS.flatMap(([names, filter]) => names.split(" ").map((name) => [name, filter])),
);

/** From `"a, b"` or `["a", "b"]`. */
export function filterNames(written: unknown): string[] {
  return [written ?? []]
    .flat()
    .flatMap((names) => String(names).split(","))
    .map((name) => name.trim().toLowerCase())
    .filter(Boolean);
}
