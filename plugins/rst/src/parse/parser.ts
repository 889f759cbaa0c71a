import type { RstRole } from "../api.ts";
import { type Document, Invalid, Malformed } from "../document.ts";
import type { Extensions } from "../extensions.ts";
import { element, type Node, type Position, textNode } from "../nodes.ts";
import type { Directive } from "./directive.ts";
import { enumeratedItem } from "./enumerations.ts";
import { explicitMarkup } from "./explicit.ts";
import { gridTable } from "./grid-table.ts";
import { parseInline } from "./inline.ts";
import { type Block, Cursor, dedent, sliceBlock, trimBlock } from "./lines.ts";
import { bulletItem, definitionItem, fieldItem, optionItem } from "./lists.ts";
import { blockQuote, doctestBlock, lineBlock, paragraph } from "./paragraphs.ts";
import { builtInRoles } from "./roles.ts";
import { simpleTable } from "./simple-table.ts";
import { overlinedTitle, transition, underlinedTitle } from "./titles.ts";

const MAX_DEPTH = 100;

/** Reads the construct at the cursor, or leaves the cursor alone and returns nothing. */
type Rule = (cursor: Cursor, parser: Parser) => Node[] | undefined;

const RULES: Rule[] = [
  blockQuote,
  bulletItem,
  enumeratedItem,
  fieldItem,
  optionItem,
  doctestBlock,
  lineBlock,
  gridTable,
  simpleTable,
  explicitMarkup,
  transition,
  overlinedTitle,
  underlinedTitle,
  definitionItem,
];

/** Turns the lines of one document into nodes. Titles come flat, and references unresolved. */
export class Parser {
  /** The roles that the document itself defines. */
  readonly customRoles: Map<string, RstRole> = new Map();
  defaultRole = "title-reference";
  /** The files being included, outermost first, and how many there have been in all. */
  readonly includes: { open: string[]; count: number } = { open: [], count: 0 };
  #depth = 0;

  constructor(
    readonly document: Document,
    private readonly directives: ReadonlyMap<string, Directive>,
    private readonly extensions: Extensions,
  ) {}

  findDirective(name: string): Directive | undefined {
    return this.extensions.directives.get(name) ?? this.directives.get(name);
  }

  findRole(name: string): RstRole | undefined {
    return this.customRoles.get(name) ?? this.extensions.roles.get(name) ?? builtInRoles.get(name);
  }

  parse(block: Block, { allowsTitles = false } = {}): Node[] {
    return this.nested(block, () => {
      const cursor = new Cursor(block, allowsTitles);
      const nodes: Node[] = [];
      for (cursor.skipBlankLines(); !cursor.done; cursor.skipBlankLines()) {
        const list = cursor.openList;
        const found = this.#parseOne(cursor);
        if (found.length > 0 && cursor.openList === list) cursor.openList = undefined;
        for (const node of found) nodes.push(node);
      }
      return nodes;
    });
  }

  inline(text: string, at: Position): Node[] {
    return parseInline(text, at, this);
  }

  /** Runs what makes nodes one level further down. */
  nested<Result>(at: Position, run: () => Result): Result {
    if (this.#depth >= MAX_DEPTH) {
      throw this.document.error(`Markup is nested more than ${MAX_DEPTH} levels deep`, at, "Indent it less.");
    }
    this.#depth++;
    try {
      return run();
    } finally {
      this.#depth--;
    }
  }

  #parseOne(cursor: Cursor): Node[] {
    const start = cursor.index;
    try {
      for (const rule of RULES) {
        const nodes = rule(cursor, this);
        if (nodes) return nodes;
      }
      return paragraph(cursor, this);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      const source = trimBlock(sliceBlock(cursor.block, start, cursor.index));
      if (error instanceof Invalid && this.document.isStrict)
        throw this.document.error(error.message, source, error.fix);
      this.document.hasUnreadBlock = true;
      this.document.warn(`${error.message}; it is shown as typed`, source, error.fix);
      return [element("literal_block", [textNode(dedent(source.lines).join("\n"))], { classes: ["problematic"] })];
    }
  }
}
