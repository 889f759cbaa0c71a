import type { Rst, RstDirective, RstRole, RstWriter } from "./api.ts";

/** What other plugins have added. */
export class Extensions implements Rst {
  readonly directives: Map<string, RstDirective> = new Map();
  readonly roles: Map<string, RstRole> = new Map();
  /** By node type, oldest first. */
  readonly writers: Map<string, RstWriter[]> = new Map();

  addDirective(name: string, directive: RstDirective): void {
    requireFunction(directive?.run, `The reST directive "${name}" needs a run function`);
    this.directives.set(name.toLowerCase(), directive);
  }

  addRole(name: string, role: RstRole): void {
    requireFunction(role, `The reST role "${name}" must be a function`);
    this.roles.set(name.toLowerCase(), role);
  }

  setWriter(type: string, writer: RstWriter): void {
    requireFunction(writer, `The writer of reST "${type}" nodes must be a function`);
    this.writers.set(type, [...(this.writers.get(type) ?? []), writer]);
  }
}

function requireFunction(value: unknown, message: string): void {
  if (typeof value !== "function") throw new TypeError(message);
}
