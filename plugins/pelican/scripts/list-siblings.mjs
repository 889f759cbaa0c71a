// Brings package.json up to date after a sibling has come, or has changed its dependencies.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { HOME, readManifest, withSiblings } from "./siblings.mjs";

writeFileSync(path.join(HOME, "package.json"), `${JSON.stringify(withSiblings(readManifest(HOME)), null, 2)}\n`);
