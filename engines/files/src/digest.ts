import { hash } from "node:crypto";
import { peekUtf8 } from "./bytes.ts";

/** Tells whether data has changed. It is no defence against forgery. */
export function digest(data: string | Uint8Array): string {
  return hash("sha1", typeof data === "string" ? peekUtf8(data) : data, "hex");
}
