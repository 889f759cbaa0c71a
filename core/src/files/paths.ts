export {
  extensionOf,
  isFile,
  isFolder,
  isWithin,
  makeUnversionedFolder,
  modifiedAt,
  realPath,
  toPosix,
  withoutExtension,
} from "@site/files";
