import { fileURLToPath } from "node:url";
import { toFault } from "@site/text";
import { BuildError, SiteError } from "../faults/errors.ts";
import type { Package } from "./packages.ts";

/** A stack names Node's code and the core's bundle in these ways. */
const BUNDLE = new URL(".", import.meta.url);
const NOT_A_PACKAGE = ["node:", BUNDLE.href, fileURLToPath(BUNDLE)];

/** The file and line at which a package's own code threw, or called what threw. */
function thrownAt(stack: string | undefined): string {
  const frames = stack?.split("\n").filter((line) => /^\s+at .*:\d+:\d+/.test(line));
  const frame = frames?.find((line) => !NOT_A_PACKAGE.some((part) => line.includes(part)));
  const place = frame && /([^\\/( ]+?)(?:\?\w+)?:(\d+):\d+\)?$/.exec(frame);
  return place ? `, at ${place[1]}:${place[2]}` : "";
}

/** Restates anything that a package throws as "package, what it was doing, cause". */
export function blame(error: unknown, owner: string, activity: string): SiteError | BuildError {
  // From a stage that the package had run again. Each of its faults names its own cause.
  if (error instanceof BuildError) return error;
  const { message, ...fault } = toFault(error);
  return new SiteError(message, {
    ...fault,
    origin: fault.origin ?? `${owner} (${activity}${thrownAt(fault.stack)})`,
    cause: error,
  });
}

/** Passes on the result of a package's function that may not be async. */
export function refusePromise<Result>(result: Result, caller: string): Result {
  if (!(result instanceof Promise)) return result;
  // A rejection that is left alone would end the process.
  result.catch(() => {});
  throw new SiteError(`${caller} cannot wait for an async function`, {
    fix: "Do the async work earlier, and keep its result for this function.",
  });
}

/** The package whose code is in a stack, for what throws outside any tap, as a markdown-it rule does. */
export function ownerOfStack(stack: string | undefined, packages: Package[]): string | undefined {
  for (const frame of stack?.split("\n") ?? []) {
    const owner = packages.find(({ folder, entry }) => entry && frame.includes(folder ? `${folder}/` : entry));
    if (owner) return `${owner.name}${thrownAt(frame)}`;
  }
  return undefined;
}
