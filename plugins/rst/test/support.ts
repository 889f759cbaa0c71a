import { buildSite } from "@site/core/testing";

type Options = Partial<Parameters<typeof buildSite>[0]>;

const HEADER = "Title\n#####\n\n:date: 2020-01-01\n\n";
/** The line on which a body starts. */
export const FIRST_LINE = HEADER.split("\n").length;

/** Builds a site with one source, `content/post.rst`. */
export async function buildSource(source: string, { files, plugins = [], ...options }: Options = {}) {
  const result = await buildSite({
    ...options,
    settings: { IGNORE_LINKS: ["*"], ...options.settings },
    files: { "content/post.rst": source, ...files },
    plugins: ["rst", ...plugins],
  });
  const article = result.site.articles[0];
  const warnings = result.warnings.filter((warning) => warning.file?.match(/post\.rst$|\.inc$/));
  return { ...result, article, warnings, html: article?.content };
}

export function buildBody(body: string, options?: Options) {
  return buildSource(HEADER + body, options);
}

export async function faultOf(body: string, options?: Options) {
  const error = await buildBody(body, options).then(
    () => new Error("The build passed"),
    (error) => error,
  );
  if (!error.faults) throw error;
  return error.faults[0];
}
