import { createHash } from "node:crypto";

/** A short name for a value, which does not give the value away. */
export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 24);
}
