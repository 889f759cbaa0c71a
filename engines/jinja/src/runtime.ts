import { createRequire } from "node:module";
import { nearest } from "@site/text";
import { builtinFilters } from "./builtins/filters.ts";
import { gettextGlobals, type Translator } from "./builtins/gettext.ts";
import { GLOBALS } from "./builtins/globals.ts";
import { builtinTests } from "./builtins/tests.ts";
import { Context, type Names, type Template } from "./context.ts";
import { fail, locate, type TemplateSource, UndefinedError } from "./errors.ts";
import { Attributes } from "./objects.ts";
import * as operations from "./operations.ts";
import { type Options, readOptions, type Warn } from "./options.ts";
import { type Callable, Foreign } from "./python/calls.ts";
import { toText } from "./python/printing.ts";
import { REMEMBER } from "./remember.ts";
import type { Dialect } from "./syntax/index.ts";
import type { Tag } from "./tags.ts";

/** Gives the code that `compile` gave for this key before, or gives now. */
export type KeepCode = (source: TemplateSource, key: string, compile: () => string) => string;

const require = createRequire(import.meta.url);
const loadCompiler = (): typeof import("./syntax/index.ts") => require("./syntax/index.js");

const MAX_DEPTH = 250;
const PY = { ...operations };
const DEFAULT_OPTIONS = readOptions({}, () => {});

function unknown(kind: "filter" | "test", name: string, known: Map<string, Callable>): never {
  const similar = nearest(name, known.keys(), Math.ceil(name.length / 3));
  const add = `dd it to JINJA_${kind.toUpperCase()}S, or install the plugin that provides it`;
  return fail(`Unknown ${kind} "${name}"`, similar ? `Did you mean "${similar}"? If not, a${add}` : `A${add}`);
}

/** What the templates of one environment share: each other, filters, tests and globals. */
export class Runtime implements Names {
  readonly filters: Map<string, Callable> = builtinFilters(this);
  readonly tests: Map<string, Callable> = builtinTests(this);
  readonly tags: Map<string, Tag> = new Map();
  readonly translators: Translator[] = [];
  readonly globals: Map<string, unknown> = new Map([...GLOBALS, ...gettextGlobals(this.translators)]);
  private readonly sources = new Map<string, TemplateSource | undefined>();
  private readonly templates = new Map<TemplateSource, Template | Error>();
  private readonly named = new Map<unknown, Template>();
  private readonly latest = new Map<string, TemplateSource>();
  private readonly modules = new Map<Template, Attributes>();
  /** The templates that have had their one warning. */
  private readonly excused = new Set<TemplateSource>();
  private depth = 0;
  hasChangedValues = false;

  constructor(
    private readonly load: (name: string) => TemplateSource | undefined,
    private readonly options: Options,
    private readonly warn: Warn,
    private readonly keep: KeepCode | undefined,
  ) {}

  excuseUndefined(evaluate: () => unknown, source: TemplateSource, lineno: number): unknown {
    try {
      return evaluate();
    } catch (error) {
      if (!(error instanceof UndefinedError)) throw error;
      const { message, ...place } = locate(error, source, lineno).fault;
      if (!this.excused.has(source)) this.warn(`${message}, so what needs it is left empty`, place);
      this.excused.add(source);
      return undefined;
    }
  }

  lookup(name: string): unknown {
    return this.globals.get(name);
  }

  filter(name: string): Callable {
    return this.filters.get(name) ?? this.excuseFilter(name) ?? unknown("filter", name, this.filters);
  }

  /** Most filters only touch a value up, so the value itself is the nearest thing to their result. */
  private excuseFilter(name: string): Callable | undefined {
    if (this.options.undefinedMode !== "warning") return undefined;
    this.warn(`Unknown filter "${name}", so its value is shown as it is`, { fix: "Add it to JINJA_FILTERS." });
    this.filters.set(name, new Foreign((value) => value));
    return this.filters.get(name);
  }

  test(name: string): Callable {
    return this.tests.get(name) ?? unknown("test", name, this.tests);
  }

  descend(): void {
    if (this.depth >= MAX_DEPTH) {
      const fix = "Look for a template that extends, includes or imports itself, or a macro or loop that never stops";
      fail(`Templates, blocks and macros are nested more than ${MAX_DEPTH} deep`, fix);
    }
    this.depth++;
  }

  ascend(): void {
    this.depth--;
  }

  /** The template of that name, or the first that exists of a list. */
  template(names: unknown): Template {
    const found = this.find(names);
    if (found) return found;
    const wanted = [names].flat().map((name) => `"${toText(name)}"`);
    return fail(`There is no template ${wanted.join(" or ")}`, "Names start from the theme's templates folder");
  }

  include(names: unknown, outer: Names = this, ignoreMissing = false): string {
    const template = ignoreMissing ? this.find(names) : this.template(names);
    return template?.root(new Context(outer, [template])) ?? "";
  }

  /** The macros and variables of a template. Without a context they are the same for everyone, so made once. */
  module(name: unknown, outer: Names | undefined): Attributes {
    const template = this.template(name);
    const known = outer ? undefined : this.modules.get(template);
    if (known) return known;
    const context = new Context(outer ?? this, [template]);
    const output = template.root(context);
    const module = new Attributes((key) => (key.startsWith("_") ? undefined : context.variables?.get(key)), output);
    if (!outer) this.modules.set(template, module);
    return module;
  }

  private find(names: unknown): Template | undefined {
    const known = this.named.get(names);
    if (known) return known;
    if (Array.isArray(names)) return this.find(names.find((name) => this.source(toText(name))));
    const name = toText(names);
    const source = this.source(name);
    if (!source) return undefined;
    let template = this.templates.get(source);
    if (!template) {
      template = this.compileOnce(source, name);
      this.templates.set(source, template);
    }
    if (template instanceof Error) throw template;
    this.named.set(name, template);
    return template;
  }

  private source(name: string): TemplateSource | undefined {
    if (name && !this.sources.has(name)) {
      // Every name starts from the root, so "./" and "/" add nothing.
      const plain = name.replace(/^(?:\.?\/)+/, "");
      this.sources.set(name, this.load(name) ?? (plain === name ? undefined : this.source(plain)));
    }
    return this.sources.get(name);
  }

  /** One file may be loaded under several names. */
  private compileOnce(source: TemplateSource, name: string): Template | Error {
    const same = this.latest.get(source.file);
    this.latest.set(source.file, source);
    return (same?.text === source.text && this.templates.get(same)) || this.compile(source, name);
  }

  private compile(source: TemplateSource, name: string): Template | Error {
    const { syntax, undefinedMode, autoescapes } = source.isPackaged ? DEFAULT_OPTIONS : this.options;
    const addedTags = [REMEMBER, ...this.tags.keys()].filter((tag) => source.text.includes(tag));
    try {
      const dialect: Dialect = { syntax, undefinedMode, addedTags, autoescape: source.autoescape || autoescapes(name) };
      const toCode = (): string => loadCompiler().toCode(source, dialect);
      const code = this.keep?.(source, JSON.stringify(dialect) + source.text, toCode) ?? toCode();
      return new Function("py", "runtime", "source", `"use strict"; ${code}`)(PY, this, source);
    } catch (error) {
      return locate(error, source, 0);
    }
  }
}
