import fs from "node:fs";
import { EditableFile, writeWhole } from "@site/files";
import { expect, test } from "vitest";
import { makeSite } from "../../../test/support/site.ts";

test("no file changes unless all can", () => {
  const folder = makeSite({ "a.txt": "old", "b.txt": "a file, and no folder" });
  const before = folder.outputs(".");
  const texts = ["a.txt", "b.txt/c.txt"].map((name) => ({ file: folder.at(name), data: "new" }));
  expect(() => writeWhole(...texts)).toThrow("no file was changed");
  expect(folder.outputs(".")).toEqual(before);
});

test("a file keeps its encoding, its mode and the link to it", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}\r\n`, "utf16le").swap16();
  const folder = makeSite({ "real.txt": utf16("café draft") });
  fs.chmodSync(folder.at("real.txt"), 0o660);
  fs.symlinkSync("real.txt", folder.at("link.txt"));
  const note = new EditableFile(folder.at("link.txt"));
  writeWhole({ file: note.file, data: note.encode(note.text.replace("draft", "final")) });
  expect(fs.readFileSync(folder.at("real.txt"))).toEqual(utf16("café final"));
  expect(fs.statSync(folder.at("real.txt")).mode & 0o777).toBe(0o660);
});
