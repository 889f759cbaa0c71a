import type { Fault } from "@site/text";
import type { Env, StateCore } from "markdown-it";

/** What lies around one text. The engine itself reads no file and prints nothing. */
export interface Surroundings {
  /** The line of its file at which the text starts. Without it, notes have no line. */
  firstLine?: number;
  /** The folder of that file, as `readFile` takes it. */
  folder?: string;
  /** Gives the text of a file, or `undefined` if there is none. */
  readFile?(path: string): string | undefined;
  /** Hears of syntax that will not show as its author means it. */
  note?(note: Fault): void;
}

export const SURROUNDINGS: unique symbol = Symbol("surroundings");

export function surroundingsOf(env: Env): Surroundings {
  return (env[SURROUNDINGS] as Surroundings | undefined) ?? {};
}

/** `line` counts from 0 within the text. */
export function noteAtLine(env: Env, line: number, message: string, fix: string): void {
  const { note, firstLine } = surroundingsOf(env);
  note?.({ message, fix, line: firstLine && firstLine + line });
}

/** Returns a function that notes something `written` in the block of a token. Tokens must be given in order. */
export function noter(state: StateCore): (index: number, written: string, message: string, fix: string) => void {
  let lines: string[] | undefined;
  let seen = 0;
  let blockStart = 0;
  return (index, written, message, fix) => {
    lines ??= state.src.split("\n");
    // Within a container, lines may be counted from the container's start.
    for (; seen <= index; seen++) {
      const { level, map } = state.tokens[seen] ?? {};
      if (level === 0 && map) blockStart = Math.max(blockStart, map[0]);
    }
    let line = blockStart;
    while (line < lines.length && !lines[line]?.includes(written)) line++;
    if (line < lines.length) blockStart = line;
    noteAtLine(state.env, blockStart, message, fix);
  };
}
