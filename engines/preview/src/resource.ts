import type { Fault } from "@site/text";

/** Stands for the server's own address in a page. Each response has it replaced by the address that was asked. */
export const PREVIEW_ORIGIN = "http://preview.invalid";

export type Resource =
  | { kind: "redirect"; location: string }
  | { kind: "file"; status: number; path: string; file: string; faults: Fault[] }
  | { kind: "body"; status: number; path: string; body: string | Uint8Array; faults: Fault[] };
