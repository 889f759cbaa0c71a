import { readFileSync } from "node:fs";

/** The fenced blocks of a page whose info string has `file=PATH`, by that path. */
export function examplesOf(page) {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), "utf8");
  const blocks = text.matchAll(/^(`{3,})[^`\n]*\bfile=(\S+).*\n([\s\S]*?)^\1$/gm);
  return Object.fromEntries([...blocks].map(([, , file, code]) => [file, code]));
}
