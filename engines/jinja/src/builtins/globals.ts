import { fail } from "../errors.ts";
import { Attributes, Namespace } from "../objects.ts";
import { type Callable, define } from "../python/calls.ts";
import { dictOf } from "../python/comparing.ts";
import { capitalize } from "../python/string-methods.ts";
import { allowedLength, isTrue, pairsOf, toInteger } from "../python/values.ts";
import { Markup } from "../values.ts";

const LOREM = "lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor incididunt ut labore".split(
  " ",
);

function range(...bounds: unknown[]): number[] {
  const [start = 0, stop = 0, step = 1] = (bounds.length === 1 ? [0, ...bounds] : bounds).map(toInteger);
  if (step === 0) fail("The step of a range cannot be zero");
  return Array.from({ length: allowedLength(Math.ceil((stop - start) / step)) }, (_, index) => start + index * step);
}

function cycler(...items: unknown[]): Attributes {
  if (items.length === 0) fail("A cycler needs values to cycle through");
  let calls = 0;
  const current = (): unknown => items[calls % items.length];
  const methods = define({
    "next()": () => items[calls++ % items.length],
    "reset()": () => {
      calls = 0;
      return null;
    },
  });
  return new Attributes((name) => (name === "current" ? current() : methods.get(name)), "<Cycler>");
}

function joiner(separator: unknown = ", "): () => unknown {
  let calls = 0;
  return () => (calls++ > 0 ? separator : "");
}

/** The same words each time, so that builds repeat. */
function lipsum(count: unknown = 5, html: unknown = true, min: unknown = 20, max: unknown = 100): unknown {
  const length = Math.floor((toInteger(min) + toInteger(max)) / 2);
  const paragraphs = range(count).map((first) => {
    const words = range(first, first + length).map((index) => LOREM[index % LOREM.length]);
    return `${capitalize(words.join(" "))}.`;
  });
  return isTrue(html) ? new Markup(paragraphs.map((text) => `<p>${text}</p>`).join("\n")) : paragraphs.join("\n\n");
}

export const GLOBALS: Map<string, Callable> = define({
  "range(start, stop?, step?)": range,
  "dict(*, **)"(pairs) {
    return dictOf([...pairsOf(pairs), ...this.keywords]);
  },
  "namespace(*, **)"(pairs) {
    return new Namespace(dictOf([...pairsOf(pairs), ...this.keywords]));
  },
  "cycler(*)": cycler,
  "joiner(sep?)": joiner,
  "lipsum(n?, html?, min?, max?)": lipsum,
});
