import type { Translator } from "./builtins/gettext.ts";
import type { Names } from "./context.ts";
import { LocatedError, type TemplateSource } from "./errors.ts";
import { readOptions, type Warn } from "./options.ts";
import { Foreign, ForeignFilter, type JavaScriptFunction } from "./python/calls.ts";
import { type KeepCode, Runtime } from "./runtime.ts";
import { type Tag, type Variables, variablesOf } from "./tags.ts";
import { settleTitles } from "./titles.ts";

export type { KeepCode, TemplateSource };

function own(record: Record<string, unknown>, name: string): unknown {
  const value = record[name];
  return value !== undefined && Object.hasOwn(record, name) ? value : undefined;
}

/** Renders templates as Jinja2 does. */
export class Environment {
  private readonly runtime: Runtime;
  private page: Names | undefined;

  /** The variables that the template now being rendered was given, by name. */
  readonly variables: Variables = variablesOf({ lookup: (name) => this.page?.lookup(name) });

  /** `load` is called once for each name. `options` is `JINJA_ENVIRONMENT`. */
  constructor(
    load: (name: string) => TemplateSource | undefined,
    options: Record<string, unknown>,
    warn: Warn,
    keep?: KeepCode,
  ) {
    this.runtime = new Runtime(load, readOptions(options, warn), warn, keep);
  }

  addFilter(name: string, filter: JavaScriptFunction): void {
    this.runtime.filters.set(name, new ForeignFilter(filter));
  }

  addTest(name: string, test: JavaScriptFunction): void {
    this.runtime.tests.set(name, new Foreign(test));
  }

  addGlobal(name: string, value: unknown): void {
    this.runtime.globals.set(name, value);
  }

  /** Adds `{% name %}`, for the templates that are loaded from now on. Jinja's own tags stay as they are. */
  addTag(name: string, tag: Tag): void {
    this.runtime.tags.set(name, tag);
  }

  addTranslator(translator: Translator): void {
    this.runtime.translators.push(translator);
  }

  /** Variables are looked up in `locals`, then `shared`, then the globals. Throws a `TextError` with its place. */
  render(name: string, shared: Record<string, unknown>, locals: Record<string, unknown> = {}): string {
    const lookup = (variable: string): unknown => {
      const local = own(locals, variable);
      if (local !== undefined) return local;
      const value = own(shared, variable);
      return value === undefined ? this.runtime.lookup(variable) : value;
    };
    const outer = this.page;
    this.page = { lookup };
    try {
      return settleTitles(this.runtime.include(name, this.page));
    } finally {
      this.page = outer;
    }
  }

  /** True once a template has asked for a method that changes a list or a dict. */
  get hasChangedValues(): boolean {
    return this.runtime.hasChangedValues;
  }

  /** True for an error that a template's line has been blamed for, as in the body of an added tag. */
  hasPlace(error: unknown): boolean {
    return error instanceof LocatedError;
  }
}
