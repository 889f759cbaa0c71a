import { Malformed } from "../document.ts";
import { type Node, textNode } from "../nodes.ts";
import type { Call, Directive } from "../parse/directive.ts";

function definitionOf(call: Call): Node {
  if (call.definition) return call.definition;
  throw new Malformed(`"${call.name}" only defines a substitution`, `Write ".. |name| ${call.name}::".`);
}

function characterOf(code: string): string {
  const [, decimal, hexadecimal, entity] = /^(?:(\d+)|(?:0x|\\?[xu]|U\+)([\da-f]+)|&#x([\da-f]+);)$/i.exec(code) ?? [];
  const point = decimal ? Number(decimal) : Number.parseInt(hexadecimal ?? entity ?? "", 16);
  if (point > 0x10ffff) throw new Malformed(`${code} is not a Unicode character`);
  return Number.isNaN(point) ? code : String.fromCodePoint(point);
}

export const substitutionDirectives: Record<string, Directive> = {
  replace: {
    content: "required",
    run(call) {
      definitionOf(call);
      return call.parseInline(call.content);
    },
  },
  unicode: {
    argument: "required",
    options: ["trim", "ltrim", "rtrim"],
    run(call) {
      definitionOf(call).options = call.options;
      const [codes = ""] = call.argument.split(/(?:^|\s)\.\. /);
      return [textNode(codes.split(/\s+/).map(characterOf).join(""))];
    },
  },
  date: {
    content: "optional",
    run(call) {
      definitionOf(call);
      return [textNode(call.context.now().strftime(call.content || "%Y-%m-%d"))];
    },
  },
};
