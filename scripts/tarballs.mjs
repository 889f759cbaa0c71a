// Packs every package that a site can install: npm run tarballs [FOLDER]
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { ROOT, readWorkspaces } from "./workspaces.mjs";

const folder = path.resolve(process.argv[2] ?? "tarballs");
const packages = readWorkspaces().filter((workspace) => !workspace.private);
const args = ["pack", "--loglevel=warn", "--pack-destination", folder, ...packages.map(({ name }) => `-w=${name}`)];

mkdirSync(folder, { recursive: true });
execFileSync(process.execPath, [process.env.npm_execpath, ...args], { cwd: ROOT });
console.log(`Wrote ${packages.length} tarballs into ${folder}`);
