import { readFileSync } from "node:fs";
import { type Metadata, splitHeader } from "@site/core";
import { CITATION_FILES, type Command, TEMPLATE } from "./command.ts";
import type { Program } from "./program.ts";
import type { Scratch } from "./scratch.ts";

/** YAML can also spell a key with escapes. */
const MAYBE_A_KEY = new RegExp(`${CITATION_FILES.join("|")}|\\\\[xuU][\\da-fA-F]{2}`);

/**
 * The citation files that a document names, if it may do so in a YAML block below its header. Only
 * pandoc can tell such a block from an example in code, so this costs a process, and is rarely needed.
 */
export async function filesInLaterBlocks(
  text: string,
  { from }: Command,
  program: Program,
  scratch: Scratch,
): Promise<Metadata> {
  const { body } = splitHeader(text);
  const start = body.search(/(?<![-\w|])--- *\n/);
  if (start < 0 || !MAYBE_A_KEY.test(body.slice(start))) return {};
  const output = scratch.newPath(".txt");
  const args = [`--from=${from}`, "--to=plain", "--wrap=none", `--template=${TEMPLATE}`, `--output=${output}`];
  // A document that fails here fails its conversion too, which tells why.
  if (!(await program.run(args, text)).ok) return {};
  const fields: Metadata = JSON.parse(readFileSync(output, "utf8").split("\n", 1)[0] ?? "");
  return Object.fromEntries(Object.entries(fields).filter(([key, value]) => CITATION_FILES.includes(key) && value));
}
