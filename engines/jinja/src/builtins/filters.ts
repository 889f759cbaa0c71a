import { fail } from "../errors.ts";
import { type Callable, type Definitions, define } from "../python/calls.ts";
import { ownAttribute } from "../python/lookups.ts";
import { toText } from "../python/printing.ts";
import { isTrue, toList } from "../python/values.ts";
import { HTML_FILTERS } from "./html-filters.ts";
import { getter, LIST_FILTERS } from "./list-filters.ts";
import { NUMBER_FILTERS } from "./number-filters.ts";
import { TEXT_FILTERS } from "./text-filters.ts";

/** The filters and tests of an environment, for those that take another by its name. */
export interface Registry {
  filters: Map<string, Callable>;
  tests: Map<string, Callable>;
  filter(name: string): Callable;
  test(name: string): Callable;
}

function orDefault(value: unknown, ...rest: unknown[]): unknown {
  const [fallback, forAnyFalse] = rest;
  if (isTrue(forAnyFalse) ? isTrue(value) : value !== undefined) return value;
  // An undefined fallback stays undefined, so that defaults can be chained.
  return rest.length > 0 ? fallback : "";
}

/** These filters take None for an empty list. */
function itemsOf(value: unknown): unknown[] {
  return isTrue(value) ? toList(value) : [];
}

export function builtinFilters(registry: Registry): Map<string, Callable> {
  const selector = (keep: boolean, byAttribute: boolean): Definitions[string] =>
    function (value, ...args) {
      const subject = getter(byAttribute ? args.shift() : undefined);
      const [name, ...rest] = args;
      const test = name === undefined ? undefined : registry.test(toText(name));
      return itemsOf(value).filter((item) => {
        const result = test ? test.invoke([subject(item), ...rest], this.keywords, this.autoescape) : subject(item);
        return isTrue(result) === keep;
      });
    };

  return define(TEXT_FILTERS, HTML_FILTERS, NUMBER_FILTERS, LIST_FILTERS, {
    "default(value, default_value?, boolean?)": orDefault,
    "d(value, default_value?, boolean?)": orDefault,
    "attr(obj, name)": (owner, name) => ownAttribute(owner, toText(name)),
    "select(value, *, **)": selector(true, false),
    "reject(value, *, **)": selector(false, false),
    "selectattr(value, attr, *, **)": selector(true, true),
    "rejectattr(value, attr, *, **)": selector(false, true),
    "map(value, *, **)"(value, name, ...args) {
      const { keywords, autoescape } = this;
      if (name === undefined) {
        if (!keywords.has("attribute")) fail('"map" needs the name of a filter, or attribute=');
        return itemsOf(value).map(getter(keywords.get("attribute"), keywords.get("default")));
      }
      const filter = registry.filter(toText(name));
      return itemsOf(value).map((item) => filter.invoke([item, ...args], keywords, autoescape));
    },
  });
}
