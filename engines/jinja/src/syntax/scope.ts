import type { Body, Statement, Target } from "./nodes.ts";

/** What the compiler knows at a point in a template. */
export interface Scope {
  /** The JavaScript variable that holds each template variable. Other names are looked up in the context. */
  variables: Map<string, string>;
  /** JavaScript that tells whether autoescape is on. */
  autoescape: string;
  /** The outermost scope of a template, whose assignments reach blocks and importers. */
  top: boolean;
  /** Whether output here is dropped once the template has a parent. */
  yieldsToParent: boolean;
  /** Whether `break` and `continue` have a loop to act on. */
  inLoop: boolean;
  /** JavaScript for an `Enclosed` node. */
  enclosed?: string;
}

export function namesIn(target: Target | undefined): string[] {
  if (typeof target === "string") return [target];
  return Array.isArray(target) ? target.flatMap(namesIn) : [];
}

/** The names that a body assigns in its own scope. Of the tags with a body, only `if` opens no new one. */
export function assignedIn(body: Body | undefined): string[] {
  return body?.children.flatMap(assignedBy) ?? [];
}

function assignedBy(node: Statement): string[] {
  switch (node.typename) {
    case "Set":
    case "Capture":
      return namesIn(node.target);
    case "Macro":
      return [node.name];
    case "Import":
      return node.imports.map(({ alias }) => alias);
    case "If":
      return [...node.branches.flatMap(({ body }) => assignedIn(body)), ...assignedIn(node.otherwise)];
    default:
      return [];
  }
}
