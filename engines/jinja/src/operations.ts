/** Everything that compiled templates call, as `py`. */
export { fail, locate } from "./errors.ts";
export { rendered, toHtml } from "./escaping.ts";
export { Loop, Macro, setAttribute } from "./objects.ts";
export { call } from "./python/calls.ts";
export { COMPARISONS, dictOf } from "./python/comparing.ts";
export { attribute, field, item, slice } from "./python/lookups.ts";
export { OPERATORS } from "./python/operators.ts";
export { toText } from "./python/printing.ts";
export { defined, entriesOf, isTrue, toList, toNumber, unpack } from "./python/values.ts";
export { Remembered } from "./remember.ts";
export { runTag } from "./tags.ts";
