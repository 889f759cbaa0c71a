// What the extensions that put one file into another share. They do so before anything is parsed.
import { isAbsolute, join } from "node:path";
import { isTextError, TextError } from "@site/text";
import type { Env, MarkdownIt } from "markdown-it";
import { noteAtLine, surroundingsOf } from "../parsing/surroundings.ts";

/** Files that each include the next one twice would otherwise fill the memory. */
const MAX_FILES = 1000;

interface IncludedFile {
  path: string;
  text: string;
}

/** Includes files in one text. */
export class Inclusion {
  /** The line of that text that is being worked on, from 0. */
  line = 0;
  readonly #open: string[] = [];
  #count = 0;

  constructor(private readonly env: Env) {}

  /** The path of the included file that is being worked on. */
  get current(): string | undefined {
    return this.#open.at(-1);
  }

  /** Gives what `use` makes of the file, from the first folder that has it. A file that cannot be had is noted. */
  include(name: string, folders: string[], use: (text: string) => string): string {
    if (/^(?:https?|ftp):\/\//.test(name))
      return this.skip(`${name} is not included, as a build does not use the network.`, "Save the file in the site.");
    const file = this.#find(name, folders);
    if (!file)
      return this.skip(`There is no file "${name}" to include.`, "Give its path from the extension's base_path.");
    if (this.#open.includes(file.path)) return this.skip(`"${name}" includes itself.`, "Take that line out of it.");
    if (++this.#count > MAX_FILES) {
      throw new TextError(`The text includes more than ${MAX_FILES} files.`, {
        line: this.line + 1,
        fix: "Include fewer.",
      });
    }
    this.#open.push(file.path);
    const text = use(file.text.replace(/\r\n?/g, "\n").replace(/\n$/, ""));
    this.#open.pop();
    return text;
  }

  skip(message: string, fix: string): string {
    noteAtLine(this.env, this.line, message, fix);
    return "";
  }

  #find(name: string, folders: string[]): IncludedFile | undefined {
    for (const path of folders.map((folder) => (isAbsolute(name) ? name : join(folder, name)))) {
      try {
        const text = surroundingsOf(this.env).readFile?.(path);
        if (text !== undefined) return { path, text };
      } catch (error) {
        if (isTextError(error) && !error.fault.file) error.fault.line = this.line + 1;
        throw error;
      }
    }
    return undefined;
  }

  /** Replaces each line. A line for which `replace` gives `undefined` is dropped. */
  mapLines(text: string, replace: (line: string) => string | undefined): string {
    const lines = text.split("\n").flatMap((line, index) => {
      if (!this.current) this.line = index;
      return replace(line) ?? [];
    });
    return lines.join("\n");
  }
}

export function beforeParsing(
  markdown: MarkdownIt,
  name: string,
  expand: (text: string, inclusion: Inclusion) => string,
): void {
  markdown.core.ruler.before("normalize", name, (state) => {
    state.src = expand(state.src, new Inclusion(state.env));
  });
}
