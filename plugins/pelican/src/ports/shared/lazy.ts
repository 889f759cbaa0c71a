import type { Content } from "@site/core";

/** Gives templates a field that is worked out when it is first used. Most pages never use it. */
export function setLazily(content: Content, field: string, compute: () => unknown): void {
  let value: unknown;
  Object.defineProperty(content, field, {
    get: () => (value ??= compute()),
    set: (given) => (value = given),
    configurable: true,
  });
}
