import { toFault } from "@site/text";
import { SiteError } from "../faults/errors.ts";
import type { Package } from "./packages.ts";

/** The file and line at which a package's own code threw. */
function thrownAt(stack: string | undefined): string {
  const frame = stack?.split("\n").find((line) => /^\s+at .*:\d+:\d+/.test(line) && !line.includes("node:"));
  const place = frame && /([^\\/( ]+?)(?:\?\w+)?:(\d+):\d+\)?$/.exec(frame);
  return place ? `, at ${place[1]}:${place[2]}` : "";
}

/** Restates anything that a package throws as "package, what it was doing, cause". */
export function blame(error: unknown, owner: string, activity: string): SiteError {
  const { message, ...fault } = toFault(error);
  return new SiteError(message, {
    ...fault,
    origin: fault.origin ?? `${owner} (${activity}${thrownAt(fault.stack)})`,
    cause: error,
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
