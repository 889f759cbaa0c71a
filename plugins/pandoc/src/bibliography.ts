import path from "node:path";

interface Entry {
  /** Absent for what every excerpt needs, such as a BibTeX `@string`. */
  key?: string;
  text: string;
}

interface Parts {
  entries: Entry[];
  join(texts: string[]): string;
}

const CITATION = /@(?:\{([^\s}]+)\}|([\p{L}\p{N}_*][\p{L}\p{N}_:.#$%&+?<>~/-]{0,200}))/gu;
const BIBTEX_LINK = /\b(?:crossref|xref|xdata|related|entryset)\s*=\s*[{"]?([^}"\n]*)/gi;
const BIBTEX_ALIASES = /\bids\s*=\s*[{"]([^}"]*)/i;

function splitBibtex(text: string): Parts | undefined {
  const starts = [0];
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(/\\.|[{}]|^[ \t]*%.*|@(?=\w+\s*\{)/gm)) {
    if (sign === "{") depth++;
    else if (sign === "}") depth--;
    else if (sign === "@" && depth === 0) starts.push(index);
  }
  if (depth !== 0 || /^\s*@\w+\s*\(/m.test(text)) return undefined;
  const entries = starts.map((start, at) => {
    const entry = text.slice(start, starts[at + 1]);
    // An entry with further keys of its own is simply kept.
    const key = /^@(?!string|preamble|comment)\w+\s*\{\s*([^\s,]+)\s*,/i.exec(entry)?.[1];
    return { key: BIBTEX_ALIASES.test(entry) ? undefined : key, text: entry };
  });
  return { entries, join: (texts) => texts.join("") };
}

function splitJson(text: string): Parts | undefined {
  try {
    const entries = (JSON.parse(text) as { id: unknown }[]).map((item) => ({
      key: String(item.id),
      text: JSON.stringify(item),
    }));
    return { entries, join: (texts) => `[${texts.join(",")}]` };
  } catch {
    return undefined;
  }
}

/** By indentation, as a YAML parser would take longer than pandoc does. */
function splitYaml(text: string): Parts | undefined {
  const list = /^references: *\n( *)- /m.exec(text);
  const hasAnchors = /(?::|-) +&\w/.test(text);
  if (!list || hasAnchors) return undefined;
  const indent = list[1];
  const id = new RegExp(`^${indent}[- ] id: *["']?([^\\s"']+)["']? *$`, "m");
  const entries = text
    .split(new RegExp(`^(?=${indent}- |[^\\s#])`, "m"))
    .map((entry) => ({ key: id.exec(entry)?.[1], text: entry }));
  // An empty list would not be a list.
  delete entries.find(({ key }) => key)?.key;
  return { entries, join: (texts) => texts.join("") };
}

const SPLITTERS: Record<string, (text: string) => Parts | undefined> = {
  ".bib": splitBibtex,
  ".bibtex": splitBibtex,
  ".json": splitJson,
  ".yaml": splitYaml,
  ".yml": splitYaml,
};

/** Every key that a text might cite. One too many does no harm, since pandoc lists only what is cited. */
export function citedKeys(text: string): Set<string> {
  const keys = new Set<string>();
  for (const [, braced, bare = ""] of text.matchAll(CITATION)) {
    keys.add(braced ?? bare);
    for (const { index } of bare.matchAll(/[^\p{L}\p{N}_]/gu)) keys.add(bare.slice(0, index || 1));
  }
  return keys;
}

/**
 * Returns a function that cuts a bibliography down to some keys and the entries that these inherit
 * from, with each entry as it was written. Gives `undefined` for a file that cannot safely be cut.
 */
export function excerpter(file: string, text: string): ((keys: Set<string>) => string) | undefined {
  const parts = SPLITTERS[path.extname(file).toLowerCase()]?.(text);
  if (!parts) return undefined;
  const positions = new Map<string | undefined, number[]>();
  for (const [at, { key }] of parts.entries.entries()) {
    const name = key?.toLowerCase();
    if (!positions.get(name)?.push(at)) positions.set(name, [at]);
  }
  const textAt = (at: number): string => parts.entries[at]?.text ?? "";

  return (keys) => {
    const chosen = new Set([undefined, ...keys].flatMap((key) => positions.get(key?.toLowerCase()) ?? []));
    // The loop also visits what it adds.
    for (const at of chosen) {
      const links = [...textAt(at).matchAll(BIBTEX_LINK)].flatMap(([, list = ""]) => list.toLowerCase().split(","));
      for (const linked of links.flatMap((key) => positions.get(key.trim()) ?? [])) chosen.add(linked);
    }
    return parts.join([...chosen].sort((a, b) => a - b).map(textAt));
  };
}
