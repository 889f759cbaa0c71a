/** The formula of a catalogue's `Plural-Forms` header, which is an expression of C in `n`. */

type Formula = (n: number) => number;
type Operator = (a: number, b: number) => number | boolean;

/** From the loosest to the tightest. */
const LEVELS: Record<string, Operator>[] = [
  { "||": (a, b) => Boolean(a || b) },
  { "&&": (a, b) => Boolean(a && b) },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];
/** The longest formula of any language has fewer than 200. */
const MOST_TOKENS = 500;

/** Throws if the text is no such formula. */
export function parsePlural(text: string): Formula {
  const tokens: string[] = text.match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? [];
  const fail = (): never => {
    throw new Error(`"${text.slice(0, 80)}" is no formula for plurals`);
  };
  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());

  function operand(): Formula {
    if (take("n")) return (n) => n;
    if (take("!")) {
      const negated = operand();
      return (n) => Number(!negated(n));
    }
    if (take("(")) {
      const inner = choice();
      return take(")") ? inner : fail();
    }
    const number = Number(tokens.shift());
    return Number.isNaN(number) ? fail() : () => number;
  }

  function operation(level: number): Formula {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let formula = operation(level + 1);
    while (tokens[0] && operators[tokens[0]]) {
      const [left, operator, right] = [formula, operators[tokens.shift() as string] as Operator, operation(level + 1)];
      formula = (n) => Number(operator(left(n), right(n)));
    }
    return formula;
  }

  function choice(): Formula {
    const condition = operation(0);
    if (!take("?")) return condition;
    const yes = choice();
    const no = take(":") ? choice() : fail();
    return (n) => (condition(n) ? yes(n) : no(n));
  }

  const formula = tokens.length > MOST_TOKENS ? fail() : choice();
  return tokens.length === 0 ? formula : fail();
}
