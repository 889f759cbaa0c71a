export { holds, peekFile, peekUtf8 } from "./bytes.ts";
export { decode } from "./decode.ts";
export { digest } from "./digest.ts";
export { EditableFile } from "./editable-file.ts";
export { decodeValue, encodeValue, expireValues, loadValue, storeValue } from "./kept-values.ts";
export { Lock } from "./lock.ts";
export { filesOfModule, findModule } from "./modules.ts";
export {
  extensionOf,
  isFile,
  isFolder,
  isWithin,
  makeUnversionedFolder,
  modifiedAt,
  realPath,
  statIfThere,
  toPosix,
  withoutExtension,
} from "./paths.ts";
export { createWithFolders, Staging } from "./staging.ts";
export { stampOf } from "./stamp.ts";
export { type NewText, rename, writeWhole } from "./write-whole.ts";
