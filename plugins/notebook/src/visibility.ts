import type { Cell } from "./notebook.ts";

/** A part that is folded or unfolded is in a `<details>`. One that is omitted is nowhere in the site. */
export type Showing = "shown" | "unfolded" | "folded" | "omitted";

export interface Visibility {
  input: Showing;
  output: Showing;
  stdout: Showing;
  stderr: Showing;
}

type Effect = Partial<Visibility>;
type Fields = Record<string, unknown>;

const NOTHING: Effect = { input: "omitted", output: "omitted" };

/** Makes `hide-input`, `hide_input` and `hideInput` one name. */
function keyOf(name: unknown): string {
  return String(name)
    .toLowerCase()
    .replace(/[-_\s"']/g, "");
}

function table(...rows: [names: string, effect: Effect][]): Map<string, Effect> {
  return new Map(rows.flatMap(([names, effect]) => names.split(" ").map((name) => [keyOf(name), effect] as const)));
}

/** Of nbconvert, Jupyter Book and MyST-NB. */
const TAGS = table(
  ["remove-cell hide-cell remove hide hidden ignore private to-remove", NOTHING],
  ["remove-input remove-code remove-source no-input", { input: "omitted" }],
  ["hide-input hide-code", { input: "folded" }],
  ["remove-output remove-outputs hide-output hide-outputs no-output", { output: "omitted" }],
  ["remove-stdout", { stdout: "omitted" }],
  ["remove-stderr", { stderr: "omitted" }],
);

/** Of fastpages, nbdev, Quarto, Watson Studio, pelican-jupyter and liquid_tags. */
const COMMENTS = table(
  ["hide ignore hide-cell remove-cell include:false hide:true @hidden_cell", NOTHING],
  ["hide-input remove-input echo:false", { input: "omitted" }],
  ["hide-output remove-output output:false results:hide", { output: "omitted" }],
  ["warning:false", { stderr: "omitted" }],
  ["collapse collapse-hide collapse-input code-fold:true <!--collapse=true-->", { input: "folded" }],
  ["collapse-show code-fold:show <!--collapse=false-->", { input: "unfolded" }],
  ["collapse-output", { output: "folded" }],
);

/** What editors keep in a cell's metadata: Jupyter and its extensions, nteract, Colab, Kaggle, Deepnote, nbsphinx. */
const SWITCHES = table(
  ["nbsphinx:hidden", NOTHING],
  ["hide_input:true hideCode:true _kg_hide-input:true is_code_hidden:true", { input: "omitted" }],
  ["hide_output:true _kg_hide-output:true is_output_hidden:true", { output: "omitted" }],
  ["source_hidden:true inputHidden:true cellView:form", { input: "folded" }],
  ["outputs_hidden:true outputHidden:true", { output: "folded" }],
);

const STRICTNESS: Showing[] = ["shown", "unfolded", "folded", "omitted"];
/** A line that is only a comment. Quarto puts a bar after the comment sign of any language. */
const COMMENT = /^\s*(?:(?:#|\/\/|--|%) ?(\|)|#)(.*)$/;
/** In Markdown, `# Hide` is a heading. */
const MARKDOWN_COMMENT = /^(?:#(\|)|#(?! ))(.*)$/;
const HIDDEN_LINE = /#\s*\|\s*hide_line\s*$/;
/** In these, `#hide` is an example. */
const CODE_FENCE = /^\s*(?:```|~~~)/;

function pairs(fields: unknown): string[] {
  return Object.entries(Object(fields)).map(([key, value]) => keyOf(`${key}:${value}`));
}

/** The comments that are meant for the publisher, and the source without them. */
function takeComments({ cell_type, source }: Cell): { comments: string[]; source: string } {
  const isCode = cell_type === "code";
  const comments: string[] = [];
  const kept: string[] = [];
  let isExample = false;
  for (const line of source.split("\n")) {
    isExample ||= !isCode && CODE_FENCE.test(line);
    const [, bar, words = ""] = (isCode ? COMMENT : MARKDOWN_COMMENT).exec(line) ?? [];
    const comment = keyOf(words.split(" #", 1)[0]);
    // A bar also starts the rows of a table that is drawn in a comment.
    const isOption = bar && /^\s*[\w.-]+:/.test(words) && !words.includes("|");
    if (!isExample && (isOption || COMMENTS.has(comment))) comments.push(comment);
    else if (!(isCode && HIDDEN_LINE.test(line))) kept.push(line);
  }
  return { comments, source: kept.join("\n") };
}

/** What a notebook says of all its code cells, unless the cell has that option itself. */
function inherited(notebook: Fields, comments: string[]): (Effect | undefined)[] {
  const own = comments.map((comment) => comment.split(":")[0]);
  const options = [...pairs({ echo: notebook.echo }), ...pairs(notebook.execute)];
  return [
    ...options.filter((option) => !own.includes(option.split(":")[0])).map((option) => COMMENTS.get(option)),
    notebook.hide_input === true ? { input: "omitted" } : undefined,
  ];
}

/** How much of a cell its author wants shown, and its source without the marks. The strictest mark wins. */
export function visibilityOf(cell: Cell, notebook: Fields): Visibility & { source: string } {
  const { comments, source } = takeComments(cell);
  const tagsInComments = comments.flatMap((comment) => /^tags:\[?([^\]]*)/.exec(comment)?.[1]?.split(",") ?? []);
  const tags = [cell.metadata.tags ?? [], tagsInComments].flat();
  const effects = [
    ...tags.map((tag) => TAGS.get(keyOf(tag))),
    ...comments.map((comment) => COMMENTS.get(comment)),
    ...[...pairs(cell.metadata), ...pairs(cell.metadata.jupyter)].map((pair) => SWITCHES.get(pair)),
    ...(cell.cell_type === "code" ? inherited(notebook, comments) : []),
  ];
  const strictest = (part: keyof Visibility): Showing =>
    STRICTNESS.findLast((showing) => effects.some((effect) => effect?.[part] === showing)) ?? "shown";
  return {
    source,
    input: strictest("input"),
    output: strictest("output"),
    stdout: strictest("stdout"),
    stderr: strictest("stderr"),
  };
}
