import {
  type BatchContext,
  type Host,
  type Metadata,
  type ReadContext,
  type ReadResult,
  SiteError,
  type Source,
  splitHeader,
} from "@site/core";
import { Citations } from "./citations.ts";
import { type Command, planCommand } from "./command.ts";
import { Converter, type Job } from "./convert.ts";
import type { Program } from "./program.ts";
import { toResult } from "./result.ts";
import { Scratch } from "./scratch.ts";

interface Post extends Job {
  header: Metadata;
  context: ReadContext;
}

/** The text for pandoc. A header that pandoc would not see as one is rewritten, on as many lines. */
function withPandocHeader(text: string, formatted: string[]): { text: string; header: Metadata } {
  const { metadata: header, body, bodyLine, format } = splitHeader(text);
  if (format === "none" || (format === "yaml" && /^\n*--- *\n *\S/.test(text))) return { text, header };
  for (const key of formatted) {
    // A `Key: value` header gives a field of several lines as a list.
    if (Array.isArray(header[key])) header[key] = header[key].join("\n");
  }
  return { text: `---\n${JSON.stringify(header)}\n---${"\n".repeat(Math.max(2, bodyLine - 3))}${body}`, header };
}

async function prepare(source: Source, context: ReadContext, command: Command, citations: Citations): Promise<Post> {
  for (const file of command.dependencies) context.dependOn(file);
  const { text, header } = withPandocHeader(source.text, context.settings.FORMATTED_FIELDS);
  const files = command.citeproc ? await citations.filesOf(source, text, header, context) : [];
  const metadata = { ...command.metadata };
  for (const [key, file] of files) metadata[key] = key === "bibliography" ? [metadata[key] ?? [], file].flat() : file;
  if (command.citeproc && command.batch && metadata.bibliography) {
    metadata.bibliography = [metadata.bibliography].flat().map((file) => citations.excerpt(String(file), text));
  }
  return { text, header, context, metadata, args: files.map(([option, file]) => `--${option}=${file}`) };
}

/** No warning, as the option still works, and an older pandoc on another machine may not know its new name. */
function tellDeprecations(messages: Set<string>, { args }: Command, host: Host): void {
  const flags = args.map((argument) => argument.split("=")[0]);
  // The others are a batch's way to spell what a defaults file says.
  const own = [...messages].filter((message) => flags.includes(/--[\w-]+/.exec(message)?.[0]));
  if (own.length > 0) host.info(`Pandoc says of PANDOC_ARGS: ${own.join(" ")}`);
}

export async function readWithPandoc(
  sources: Source[],
  context: BatchContext,
  program: Program,
  host: Host,
): Promise<(ReadResult | SiteError)[]> {
  program.assertUsable();
  const command = planCommand(context.settings, host.root, program);
  const scratch = new Scratch();
  try {
    const citations = new Citations(program, command, scratch);
    const prepared: (Post | SiteError)[] = [];
    for (const source of sources) {
      try {
        prepared.push(await prepare(source, context.of(source), command, citations));
      } catch (error) {
        if (!(error instanceof SiteError)) throw error;
        prepared.push(error);
      }
    }
    const posts = prepared.filter((post): post is Post => !(post instanceof SiteError));
    const converter = new Converter(program, command, scratch);
    const conversions = (await converter.convertAll(posts)).values();
    if (!host.isRebuild) tellDeprecations(converter.deprecations, command, host);
    return prepared.map((post) =>
      post instanceof SiteError ? post : toResult(conversions.next().value ?? { log: "" }, post, command),
    );
  } finally {
    scratch.remove();
  }
}
