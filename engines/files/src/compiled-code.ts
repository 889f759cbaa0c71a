/**
 * Runs a large script with the code that V8 compiled for it before. Node 20 has no such cache of its own.
 * The file is a CRC-32 of the script and the code, then the code. V8 itself compares only the script's length.
 */
import type { Script } from "node:vm";

// An `import` would load everything that these modules can export, which takes as long as the cache saves.
const fs = process.getBuiltinModule("node:fs");
const v8 = process.getBuiltinModule("node:v8");
const vm = process.getBuiltinModule("node:vm");
const { crc32 } = process.getBuiltinModule("node:zlib");

const FORMAT = 1;
const CHECKSUM = 4;

function load(file: string, source: Buffer): Buffer | undefined {
  try {
    const stored = fs.readFileSync(file);
    const code = stored.subarray(CHECKSUM);
    return stored.readUInt32LE() === crc32(code, crc32(source)) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** Gives nothing where the code cannot be kept, as compiling all of it pays only then. */
function compileAndSave(source: Buffer, filename: string, folder: string, file: string): Script | undefined {
  const draft = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(draft, "");
  } catch {
    return undefined;
  }
  // Every function, so that the code serves every command alike.
  v8.setFlagsFromString("--no-lazy");
  const script = new vm.Script(source.toString(), { filename });
  v8.setFlagsFromString("--lazy");
  const [checksum, code] = [Buffer.alloc(CHECKSUM), script.createCachedData()];
  checksum.writeUInt32LE(crc32(code, crc32(source)));
  try {
    fs.writeFileSync(draft, Buffer.concat([checksum, code]));
    fs.renameSync(draft, file);
  } catch {
    fs.rmSync(draft, { force: true });
  }
  return script;
}

/** Gives the script's value. `maySave` changes V8's flags for a moment, so it is for whoever owns the process. */
export function runCompiled(filename: string, folder: string, maySave: boolean): unknown {
  const source = fs.readFileSync(filename);
  const file = `${folder}/${FORMAT}-${process.version}-${v8.cachedDataVersionTag()}`;
  const cachedData = load(file, source);
  const saved = maySave && !cachedData ? compileAndSave(source, filename, folder, file) : undefined;
  return (saved ?? new vm.Script(source.toString(), { filename, cachedData })).runInThisContext();
}
