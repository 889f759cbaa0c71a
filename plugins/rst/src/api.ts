import type { ReadContext } from "@site/core";

/** A piece of a document. The types are docutils' node names: `paragraph`, `image`, `block_quote`. */
export interface RstNode {
  type: string;
  children: RstNode[];
  /** The text of a `text` or `comment` node, the HTML of a `raw` one, the source of code and math. */
  text?: string;
  classes?: string[];
  ids?: string[];
  /** Further HTML attributes: `href` of a `reference`, `src` and `alt` of an `image`. */
  attributes?: Record<string, string>;
  /** Of a section's `title`: 2 for `<h2>`. */
  level?: number;
  /** Of code. */
  language?: string;
}

/** Nodes, or HTML that is written as it is. */
export type RstResult = RstNode[] | string;

export interface RstRoleCall {
  /** In lower case. */
  readonly name: string;
  /** What is between the backquotes, without escaping backslashes. Escape it before you put it in HTML. */
  readonly text: string;
  /** The same with its backslashes. */
  readonly source: string;
  readonly context: ReadContext;
  /** Warns, with the file and line of the call. */
  warn(message: string, fix?: string): void;
}

export type RstRole = (call: RstRoleCall) => RstResult;

export interface RstDirectiveCall extends Pick<RstRoleCall, "name" | "context" | "warn"> {
  /** What follows `::`, or "". */
  readonly argument: string;
  /** By lower-case name. An option without a value is "". */
  readonly options: Readonly<Record<string, string>>;
  /** The indented block, or "". */
  readonly content: string;
  /** Reads the content, or other text, as paragraphs, lists and so on. */
  parse(text?: string): RstNode[];
  /** Reads emphasis, links and the like. */
  parseInline(text: string): RstNode[];
}

export interface RstDirective {
  /** Left out, the directive takes none, and what follows `::` is content. */
  argument?: "required" | "optional";
  /** Left out, the directive takes none. */
  content?: "required" | "optional";
  /** The options that it knows. Unless listed here, `class` and `name` go to its first node. */
  options?: string[];
  /** A `SiteError` that it throws fails the build, with the file and line of the directive. */
  run(call: RstDirectiveCall): RstResult;
}

export interface RstWriting {
  /** The HTML of other nodes, such as the children. */
  write(nodes: RstNode[]): string;
  /** The HTML that the node would get without this writer. */
  original(): string;
}

export type RstWriter = (node: RstNode, html: RstWriting) => string;

/** What the `rst_init` hook gets. Each call replaces what had that name, built in or not. */
export interface Rst {
  addDirective(name: string, directive: RstDirective): void;
  addRole(name: string, role: RstRole): void;
  setWriter(type: string, writer: RstWriter): void;
}
