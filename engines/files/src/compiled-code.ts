/**
 * Runs a large script with the code that V8 compiled for it before. Node 20 has no such cache of its own.
 * The file is a CRC-32 of the script and the rest, a line that names the parts that have run, then the code.
 * V8 itself compares only the script's length.
 */

// An `import` would load everything that these modules can export, which takes as long as the cache saves.
const fs = process.getBuiltinModule("node:fs");
const v8 = process.getBuiltinModule("node:v8");
const vm = process.getBuiltinModule("node:vm");
const { crc32 } = process.getBuiltinModule("node:zlib");

const FORMAT = 2;
const CHECKSUM = 4;

export interface CompiledScript {
  value: unknown;
  /** The script adds the name of each of its parts that runs. */
  parts: Set<string>;
  /** Keeps the code of what has run so far, if a part is new. Code that never runs would only slow the loading. */
  save(): void;
}

function load(file: string, scriptSum: number): { parts: string[]; code: Buffer } | undefined {
  try {
    const stored = fs.readFileSync(file);
    if (stored.readUInt32LE() !== crc32(stored.subarray(CHECKSUM), scriptSum)) return undefined;
    const end = stored.indexOf("\n", CHECKSUM);
    return { parts: JSON.parse(stored.toString("utf8", CHECKSUM, end)), code: stored.subarray(end + 1) };
  } catch {
    return undefined;
  }
}

export function runCompiled(filename: string, folder: string): CompiledScript {
  const source = fs.readFileSync(filename);
  const scriptSum = crc32(source);
  const file = `${folder}/${FORMAT}-${process.version}-${v8.cachedDataVersionTag()}`;
  const stored = load(file, scriptSum);
  const script = new vm.Script(source.toString(), { filename, cachedData: stored?.code });
  const parts = new Set(script.cachedDataRejected ? [] : stored?.parts);
  const known = parts.size;

  const save = (): void => {
    if (parts.size === known) return;
    const draft = `${file}.${process.pid}`;
    // Tried first, so that a read-only install does not gather the code at every exit.
    try {
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(draft, "");
    } catch {
      return;
    }
    try {
      const names = Buffer.from(`${JSON.stringify([...parts])}\n`);
      const bytes = Buffer.concat([Buffer.alloc(CHECKSUM), names, script.createCachedData()]);
      bytes.writeUInt32LE(crc32(bytes.subarray(CHECKSUM), scriptSum));
      fs.writeFileSync(draft, bytes);
      fs.renameSync(draft, file);
    } catch {
      fs.rmSync(draft, { force: true });
    }
  };
  return { value: script.runInThisContext(), parts, save };
}
