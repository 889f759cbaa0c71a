import { Malformed } from "../document.ts";
import { collapseSpace, element, type Node, type Position, textNode, toName, toNodes } from "../nodes.ts";
import { withPlace } from "./directive.ts";
import { markEscapes, removeMarks, restoreBackslashes, textOfMarked } from "./escapes.ts";
import { readLabel } from "./explicit.ts";
import { addTextWithLinks, canEndAt, canStartAt, matchAt, phraseReference, SIMPLE_NAME } from "./links.ts";
import type { Parser } from "./parser.ts";

/** The signs at which markup is noticed. A name before `_` or a role before a backquote is found by looking back. */
const SIGN = /\*\*?|``?|_`|\|(?!\|)|\[|_(?<=[\p{L}\p{N}]_)/gu;
const NAME_BEFORE = new RegExp(`(?<=(${SIMPLE_NAME}))`, "uy");
const NOTE_REFERENCE = new RegExp(`\\[(\\*|#|#?${SIMPLE_NAME})\\]_`, "uy");
const ENDS: Record<string, RegExp> = {
  "*": /(?<![\s\0])\*/g,
  "**": /(?<![\s\0])\*\*/g,
  "``": /(?<!\s)``/g,
  "_`": /(?<![\s\0])`/g,
  "|": /(?<![\s\0])\|(_{0,2})/g,
  "`": new RegExp(`(?<!\\0|(?<!\\0)\\s)\`(?:(__?)|:(${SIMPLE_NAME}):)?`, "gu"),
};
const QUOTED = /^(?:""|''|\(\)|<>|\[\]|\{\}|\P{ASCII}(?<=\p{Ps})\p{Pe}|[\p{Pi}\p{Pf}„‚]{2})$/u;

interface Markup {
  start: number;
  end: number;
  nodes: Node[];
}

interface Span {
  inside: string;
  end: number;
  /** `_` or `__` after the closing sign. */
  underscores?: string;
  role?: string;
}

export function parseInline(text: string, at: Position, parser: Parser): Node[] {
  return new InlineScanner(markEscapes(text), at, parser).scan();
}

class InlineScanner {
  /** Everything before this has become nodes. */
  #done = 0;
  /** Signs that the rest of the text is known not to close. */
  #unclosed = "";
  #line: number;
  #nextLineEnd: number;

  constructor(
    private readonly text: string,
    private readonly first: Position,
    private readonly parser: Parser,
  ) {
    this.#line = first.line;
    this.#nextLineEnd = text.indexOf("\n");
  }

  scan(): Node[] {
    const nodes: Node[] = [];
    for (let from = 0; ; ) {
      const sign = matchAt(SIGN, this.text, from);
      if (!sign) break;
      const markup = this.#markupAt(sign[0], sign.index);
      from = markup?.end ?? sign.index + (sign[0] === "_`" ? 1 : sign[0].length);
      if (!markup) continue;
      addTextWithLinks(this.text.slice(this.#done, markup.start), nodes);
      for (const node of markup.nodes) nodes.push(node);
      this.#done = markup.end;
    }
    addTextWithLinks(this.text.slice(this.#done), nodes);
    return nodes;
  }

  #markupAt(sign: string, index: number): Markup | undefined {
    if (sign === "_") return this.#wordReference(index);
    if (sign === "[") return this.#noteReference(index);
    const roleStart = sign === "`" ? this.#roleStart(index) : undefined;
    const start = roleStart ?? index;
    const span = this.#canStart(start) ? this.#span(sign, index, start) : undefined;
    if (!span) return undefined;
    if (roleStart !== undefined) {
      // What would be a second role, or the sign of a link, is left as text.
      span.end = index + span.inside.length + "``".length;
      span.role = this.text.slice(roleStart + 1, index - 1);
    }
    return { start, end: span.end, nodes: this.#nodesOf(sign, span, start) };
  }

  #nodesOf(sign: string, span: Span, start: number): Node[] {
    const { inside, underscores } = span;
    if (sign === "*") return [element("emphasis", [textOfMarked(inside)])];
    if (sign === "**") return [element("strong", [textOfMarked(inside)])];
    if (sign === "``") return [element("literal", [textNode(restoreBackslashes(inside))])];
    const origin = this.#origin(start, span.end);
    const name = collapseSpace(removeMarks(inside));
    if (sign === "_`")
      return [element("target", [textOfMarked(inside)], { ...origin, name: toName(name), inline: true })];
    if (sign === "|") {
      const substitution = element("substitution_reference", [textNode(name)], { ...origin, marker: name });
      return [underscores ? reference(substitution, name, underscores, origin) : substitution];
    }
    return underscores && !span.role ? phraseReference(inside, underscores === "__", origin) : this.#role(span, origin);
  }

  #role({ inside, role: typedName }: Span, { at, source }: { at: Position; source: string }): Node[] {
    const { document } = this.parser;
    const name = typedName?.toLowerCase() ?? this.parser.defaultRole;
    const role = this.parser.findRole(name);
    const warn = (message: string, fix?: string): void => document.warn(message, at, fix);
    try {
      if (!role) throw new Malformed(`Unknown role "${name}"`, `Define it with ".. role:: ${name}", or with a plugin.`);
      const call = {
        name,
        text: removeMarks(inside),
        source: restoreBackslashes(inside),
        context: document.context,
        warn,
      };
      return withPlace(`"${name}" role`, at, () => toNodes(role(call))).map((node) => ({ at, ...node }));
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      warn(`${error.message}; it is shown as typed`, error.fix);
      return [element("problematic", [textNode(source)])];
    }
  }

  /** What an opening sign encloses. `start` is where the markup starts, which is earlier after a role. */
  #span(sign: string, index: number, start: number): Span | undefined {
    const from = index + sign.length;
    const next = this.text.charAt(from);
    if (!/\S/.test(next) || (start === index && QUOTED.test(this.text.charAt(index - 1) + next))) return undefined;
    for (let search = from + 1; !this.#unclosed.includes(` ${sign} `); ) {
      const close = matchAt(ENDS[sign] as RegExp, this.text, search);
      if (!close) {
        this.#unclosed += ` ${sign} `;
        const { at } = this.#origin(index, from);
        this.parser.document.refuse(`"${sign}" starts markup that does not end`, at, `Close it, or write "\\${sign}".`);
        break;
      }
      const inside = this.text.slice(from, close.index);
      const end = close.index + close[0].length;
      if (this.#canEnd(end)) return { inside, end, underscores: close[1], role: close[2] };
      if (close[2] && this.#canEnd(close.index + 1)) return { inside, end: close.index + 1 };
      search = close.index + 1;
    }
    return undefined;
  }

  #roleStart(backquote: number): number | undefined {
    if (this.text[backquote - 1] !== ":") return undefined;
    for (let start = Math.max(this.#done, this.#nameStart(backquote - 1) - 1); start < backquote - 2; start++) {
      if (this.text[start] === ":" && this.#canStart(start)) return start;
    }
    return undefined;
  }

  #wordReference(underscore: number): Markup | undefined {
    const underscores = this.text[underscore + 1] === "_" ? "__" : "_";
    const end = underscore + underscores.length;
    if (!this.#canEnd(end)) return undefined;
    for (let start = Math.max(this.#done, this.#nameStart(underscore)); start < underscore; start++) {
      if (!this.#canStart(start) || /[-._+:]/.test(this.text.charAt(start))) continue;
      const name = this.text.slice(start, underscore);
      return { start, end, nodes: [reference(textNode(name), name, underscores, this.#origin(start, end))] };
    }
    return undefined;
  }

  #noteReference(start: number): Markup | undefined {
    const label = this.#canStart(start) ? matchAt(NOTE_REFERENCE, this.text, start)?.[1] : undefined;
    const end = start + (label?.length ?? 0) + "[]_".length;
    if (!label || !this.#canEnd(end)) return undefined;
    const { kind, name } = readLabel(label);
    const fields = { ...this.#origin(start, end), marker: label, refname: name };
    return { start, end, nodes: [element(`${kind}_reference`, [], fields)] };
  }

  #nameStart(end: number): number {
    return end - (matchAt(NAME_BEFORE, this.text, end)?.[1]?.length ?? 0);
  }

  #canStart(index: number): boolean {
    if (this.parser.document.options.character_level_inline_markup) return this.text[index - 1] !== "\0";
    return index === this.#done || canStartAt(this.text, index);
  }

  #canEnd(index: number): boolean {
    return this.parser.document.options.character_level_inline_markup || canEndAt(this.text, index);
  }

  /** The place and source of some markup. Calls must go forward through the text. */
  #origin(start: number, end: number): { at: Position; source: string } {
    while (this.#nextLineEnd >= 0 && this.#nextLineEnd < start) {
      this.#line++;
      this.#nextLineEnd = this.text.indexOf("\n", this.#nextLineEnd + 1);
    }
    return { at: { file: this.first.file, line: this.#line }, source: restoreBackslashes(this.text.slice(start, end)) };
  }
}

function reference(label: Node, name: string, underscores: string, origin: Pick<Node, "at" | "source">): Node {
  return element("reference", [label], {
    ...origin,
    ...(underscores === "__" ? { anonymous: true } : { refname: toName(name) }),
  });
}
