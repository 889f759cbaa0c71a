const WORD = "\\p{L}\\p{N}_";
const IN_CLASS: Record<string, string> = { w: WORD };
const OUTSIDE_CLASS: Record<string, string> = {
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  b: `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
  A: "(?<![\\s\\S])",
  Z: "(?![\\s\\S])",
};
const TOKEN =
  /\\[pPu]\{[^}]*\}|\\[\s\S]|\[\^?\]?(?:\\[\s\S]|[^\]\\])*\]|\(\?P=\w+\)|\(\?P<|\(\?#[^)]*\)|\{\d*,?\d*\}|#.*|[\s\S]/gu;

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** JavaScript's Unicode mode refuses the needless escapes that Python allows. */
function convertEscape(sequence: string, classes: Record<string, string>): string {
  const name = sequence.slice(1);
  if (/^[a-z\d]/i.test(name)) return classes[name] ?? sequence;
  return `\\u{${(name.codePointAt(0) as number).toString(16)}}`;
}

function convertClass(token: string): string {
  const [, negation, members] = /^\[(\^?)([\s\S]*)\]$/.exec(token) as string[];
  const converted = (members as string)
    .replace(/(?<=\\[wdsWDS])-|-(?=\\[wdsWDS])/g, "\\-")
    .replace(/\\[\s\S]|\]/gu, (member) => (member === "]" ? "\\]" : convertEscape(member, IN_CLASS)));
  return `[${negation}${converted}]`;
}

function convert(pattern: string, verbose: boolean): string {
  return pattern.replace(TOKEN, (token) => {
    if (token.startsWith("\\")) return convertEscape(token, OUTSIDE_CLASS);
    if (token.startsWith("#")) return verbose ? "" : `#${convert(token.slice(1), false)}`;
    if (token.startsWith("(?#") || (verbose && /^\s$/.test(token))) return "";
    if (token.startsWith("(?P=")) return `\\k<${token.slice(4, -1)}>`;
    if (token === "(?P<") return "(?<";
    if (token.length > 1 && token.startsWith("[")) return convertClass(token);
    if (token.startsWith("{,")) return `{0${token.slice(1)}`;
    return /^(?:[{}\]]|\{\})$/.test(token) ? escapeRegex(token) : token;
  });
}

/** Compiles a regular expression from the settings, written for Python or for JavaScript. */
export function pythonRegex(pattern: string, flags: string = ""): RegExp {
  const [prefix = "", inline = ""] = /^\(\?([aimsux]+)\)/.exec(pattern) ?? [];
  const source = convert(pattern.slice(prefix.length), inline.includes("x"));
  return new RegExp(source, [...new Set(`u${flags}${inline.replace(/[ax]/g, "")}`)].join(""));
}

/** Turns Python's `\1` and `\g<name>` into what `String.replace` takes. */
export function pythonReplacement(replacement: string): string {
  return replacement.replace(/\$|\\\\|\\(\d+)|\\g<(\w+)>/g, (token, number?: string, name?: string) => {
    const group = number ?? name;
    if (group === undefined) return token === "$" ? "$$" : "\\";
    if (group === "0") return "$&";
    return /^\d+$/.test(group) ? `$${group.padStart(2, "0")}` : `$<${group}>`;
  });
}

/** A shell pattern, in which `*` also matches slashes and a leading `**` folder is optional. */
export function globRegex(glob: string): RegExp {
  const source = glob.replace(/^\*\*\/|\[!?[^\]]+\]|[\s\S]/gu, (token) => {
    if (token === "**/") return "(?:.*/)?";
    if (token.length > 2) return token.replace("[!", "[^").replaceAll("\\", "\\\\");
    return token === "*" ? ".*" : token === "?" ? "." : escapeRegex(token);
  });
  return new RegExp(`^${source}$`, "s");
}
