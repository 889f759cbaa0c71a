// Gathers what the first-party plugins declare, so that the core can name one that is not installed.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const manifests = readdirSync("../plugins")
  .sort()
  .map((folder) => `../plugins/${folder}/package.json`)
  .filter(existsSync)
  .map((file) => JSON.parse(readFileSync(file, "utf8")))
  .filter((manifest) => !manifest.private);
const catalogue = Object.fromEntries(manifests.map(({ name, site = {} }) => [name, site]));
writeFileSync("dist/bundle/catalogue.json", JSON.stringify(catalogue));
