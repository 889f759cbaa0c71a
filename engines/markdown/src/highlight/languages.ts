import { memoised } from "@site/text";
import { hasLexer } from "./lexers/index.ts";
import { findGrammar } from "./prism.ts";
import { table } from "./table.ts";

export interface Language {
  /** Prism's id; none for plain text. */
  grammar?: string;
  /** Set for the transcript of a session: what starts a line that was typed. */
  prompt?: RegExp;
  /** Whether a transcript in which no line has a prompt is code. */
  promptIsOptional?: boolean;
}

/** Other names of a language, by the grammar that fits. */
const ALIASES = table({
  actionscript: "as as3 actionscript3",
  ada: "ada95 ada2005",
  apacheconf: "apache aconf htaccess",
  autohotkey: "ahk",
  awk: "mawk nawk",
  bash: "sh shell ksh zsh csh tcsh fish fishshell openrc slurm sbatch",
  basic: "qbasic",
  batch: "bat cmd dosbatch winbatch",
  brainfuck: "bf",
  c: "h",
  clojure: "clj cljs clojurescript",
  coffeescript: "coffee-script",
  cpp: "c++ cxx hpp cuda cu",
  crystal: "cr",
  csharp: "c#",
  diff: "udiff patch",
  django: "jinja htmldjango nunjucks njk",
  dot: "graphviz",
  elixir: "ex exs",
  erb: "rhtml html+ruby xml+ruby",
  fortran: "f90 fortranfixed",
  fsharp: "f#",
  gas: "asm",
  gdscript: "gd",
  gettext: "pot",
  gherkin: "cucumber",
  go: "golang",
  haxe: "hx hxsl",
  hcl: "terraform tf",
  ini: "cfg dosini pacmanconf desktop",
  javascript: "js node mjs cjs",
  json: "json-object jsonc jsonl ndjson jsonld json-ld",
  julia: "jl",
  lisp: "common-lisp cl newlisp hy hylang",
  makefile: "make mf bsdmake basemake",
  markup: "html xhtml vue mako genshi",
  matlab: "octave scilab",
  nasm: "tasm",
  nim: "nimrod",
  nix: "nixos",
  nsis: "nsi nsh",
  objectivec: "objective-c obj-c objective-c++ objectivec++ obj-c++ objc++",
  pascal: "delphi pas",
  perl: "pl perl6 pl6 raku",
  php: "php3 php4 php5",
  powershell: "pwsh posh ps1 psm1",
  properties: "jproperties",
  protobuf: "proto",
  pug: "jade",
  python: "py python2 python3 py2 py3 pyi sage numpy cython pyx pyrex starlark bazel",
  r: "s splus",
  reason: "reasonml",
  rest: "rst restructuredtext",
  rust: "rs",
  scheme: "scm",
  smalltalk: "squeak st",
  sql: "mysql postgres postgresql plpgsql sqlite tsql t-sql",
  vbnet: "vb.net",
  verilog: "v systemverilog sv",
  "visual-basic": "vbscript",
  wasm: "wat wast",
  wolfram: "mma",
  xml: "xslt svg rss atom",
  yaml: "yml salt sls yaml+jinja",
});

const PLAIN = new Set("text txt plain plaintext none output raw pytb py2tb py3tb".split(" "));

const SESSIONS: [names: string, language: Language][] = [
  [
    "console shell-session sh-session shellsession bash-session terminal tcshcon",
    // An environment in brackets, then `user@host:path` or `[anything]`, then the sign.
    {
      grammar: "bash",
      prompt: /^(?:\(\S{1,80}\) ?)?(?:\[[^\]]{1,200}\]|[\w.-]{1,80}[@:][^$#%]{1,200})? ?[$#%](?: |$)/,
    },
  ],
  ["pycon python-console", { grammar: "python", prompt: /^(?:>>>|\.\.\.)(?: |$)/ }],
  [
    "ipython ipython2 ipython3 ipy ipythonconsole",
    { grammar: "python", prompt: /^(?:In \[[\d ]*\]:| {3,}\.{3,}:)(?: |$)/, promptIsOptional: true },
  ],
  ["rbcon irb", { grammar: "ruby", prompt: /^(?:irb\S*[>*]|>>|\?>) / }],
  ["iex", { grammar: "elixir", prompt: /^(?:iex|\.\.\.)(?:\(\S*\))?> / }],
  ["erl", { grammar: "erlang", prompt: /^\d+> / }],
  ["jlcon julia-repl", { grammar: "julia", prompt: /^julia> / }],
  ["nodejsrepl", { grammar: "javascript", prompt: /^(?:>|\.\.\.) / }],
  ["rconsole rout", { grammar: "r", prompt: /^[>+] / }],
  ["matlabsession", { grammar: "matlab", prompt: /^>> / }],
  ["psql postgresql-console postgres-console", { grammar: "sql", prompt: /^\w*[=(-][#>] / }],
  ["sqlite3", { grammar: "sql", prompt: /^(?:sqlite| {3}\.\.\.)> /, promptIsOptional: true }],
  ["doscon", { grammar: "batch", prompt: /^(?:[A-Z]:[^>]*)?>/ }],
  ["pwsh-session ps1con", { grammar: "powershell", prompt: /^(?:PS[^>]*|>)> / }],
];

function grammarNamed(name: string): string | undefined {
  const known = ALIASES.get(name) ?? (hasLexer(name) ? name : findGrammar(name));
  if (known || !/^[^+]+\+[^+]+$/.test(name)) return known;
  // `html+jinja`, `css+php`: Prism's template grammars take the text around their tags for HTML.
  const [host = "", template = ""] = name.split("+");
  return (/^(?:markup|xml)$/.test(grammarNamed(host) ?? "") && grammarNamed(template)) || grammarNamed(host);
}

/** A language by any name that Pygments or Prism has for it, in any case. */
export const findLanguage = memoised((given): Language | undefined => {
  const name = given.trim().toLowerCase();
  if (PLAIN.has(name)) return {};
  const session = SESSIONS.find(([names]) => names.split(" ").includes(name));
  if (session) return session[1];
  const grammar = grammarNamed(name);
  return grammar ? { grammar } : undefined;
});
