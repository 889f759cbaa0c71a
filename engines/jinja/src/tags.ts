import type { Context, Names } from "./context.ts";
import { fail } from "./errors.ts";
import { type Keywords, toJavaScript, toRecord } from "./python/calls.ts";
import { toText } from "./python/printing.ts";

export type Variables = Readonly<Record<string, unknown>>;

/** A view that looks each name up when it is read, as contexts are never copied. */
export function variablesOf(names: Names): Variables {
  const get = (_: object, name: string | symbol): unknown =>
    typeof name === "string" ? toJavaScript(names.lookup(name)) : undefined;
  return new Proxy({}, { get, has: (target, name) => get(target, name) !== undefined });
}

/** One use of a tag, as in `{% name a, k=v %}`. */
export interface TagCall {
  args: unknown[];
  named: Record<string, unknown>;
  /** Renders what stands before `{% endname %}`, with more variables. Absent if the tag is not closed. */
  body: ((extra?: Record<string, unknown>) => string) | undefined;
  /** The variables where the tag stands, by name. */
  variables: Variables;
}

/** Gives HTML, which is not escaped. */
export type Tag = (call: TagCall) => unknown;

export function runTag(
  tag: Tag,
  context: Context,
  body: ((context: Context) => string) | undefined,
  args: unknown[],
  keywords: Keywords | undefined,
): string {
  const html = tag({
    args: args.map(toJavaScript),
    named: toRecord(keywords ?? new Map()),
    body: body && ((extra = {}) => body(context.with(new Map(Object.entries(extra))))),
    variables: variablesOf(context),
  });
  if (!(html instanceof Promise)) return toText(html ?? "");
  html.catch(() => {});
  return fail("The function of this tag returned a promise", "Do the asynchronous work before rendering");
}
