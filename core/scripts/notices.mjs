// The licences of the libraries that a bundle holds, which ask for their notice in every copy.
import { readdirSync, readFileSync } from "node:fs";

const LIBRARY = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** Takes the paths of the bundle's inputs. */
export function noticesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => LIBRARY.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot be bundled`);
    return [`${name} ${version}`, ...files.map((file) => readFileSync(`${folder}/${file}`, "utf8"))].join("\n\n");
  });
  return notices.join("\n\n");
}
