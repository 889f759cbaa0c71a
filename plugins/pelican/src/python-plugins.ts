/** Python plugins do not run. Their code is read, to tell which hooks a port would need. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Host, Settings } from "@site/core";

const HOOKS: [signals: RegExp, hook: string][] = [
  [/^(?:initialized|finalized|readers_init|content_object_init|content_written|feed_generated)$/, "$&"],
  [/^get_generators$/, "outputs_planned"],
  [/^.*generator_init$/, "templates_init"],
  [/^.*_generator_preread$/, "source_read"],
  [/^.*_generator_context$/, "content_object_init"],
  [/^.*(?:generators?_finalized|_pretaxonomy)$/, "all_generators_finalized"],
  [/^.*_generator_write_(?:article|page)$|^get_writer$/, "page_rendered"],
  [/^.*_writer_finalized$/, "outputs_planned"],
  [/^feed_written$/, "content_written"],
];

function hookFor(signal: string): string | undefined {
  const found = HOOKS.find(([signals]) => signals.test(signal));
  return found && signal.replace(...found);
}

function filesOf(name: string, folders: readonly string[]): string[] {
  const stems = folders.flatMap((folder) => [folder, path.join(folder, "pelican", "plugins")]);
  for (const stem of stems.map((folder) => path.join(folder, ...name.split(".")))) {
    if (statSync(stem, { throwIfNoEntry: false })?.isDirectory()) {
      const files = readdirSync(stem).filter((file) => file.endsWith(".py") && !file.startsWith("test"));
      if (files.length > 0) return files.map((file) => path.join(stem, file));
    }
    if (statSync(`${stem}.py`, { throwIfNoEntry: false })?.isFile()) return [`${stem}.py`];
  }
  return [];
}

function signalsIn(file: string): { signal: string; file: string; line: number }[] {
  return readFileSync(file, "utf8")
    .split("\n")
    .flatMap((text, index) => {
      const signal = /^[^#]*?(\w+)\.connect\(/.exec(text)?.[1];
      return signal && hookFor(signal) ? { signal, file, line: index + 1 } : [];
    });
}

/** Takes the plugins that it has warned of out of `names`. */
export function tellOfPythonPlugins(names: Set<string>, settings: Settings, host: Host): void {
  const folders = [...settings.PLUGIN_PATHS, host.root, ...(host.python?.modulePaths ?? []).filter(isFolder)];
  for (const name of names) {
    const uses = filesOf(name, folders).flatMap(signalsIn);
    const signals = [...new Set(uses.map(({ signal }) => signal))];
    const hooks = [...new Set(signals.map(hookFor))];
    if (!uses[0]) continue;
    host.warn(`the Python plugin ${name} has no port, and does not run. It uses ${named("signal", signals)}`, {
      file: uses[0].file,
      line: uses[0].line,
      fix: `To keep what it does, write it as a local plugin with ${named("hook", hooks)}.`,
    });
    names.delete(name);
  }
}

/** A plugin such as `encrypt_content` locks a post with the `Password` in its header. Without it, anyone could read it. */
export function withholdLockedPosts(names: Set<string>, host: Host): void {
  const locker = [...names].find((name) => /crypt|password|protect/i.test(name));
  if (!locker) return;
  host.hooks.content_object_init.tap("python", ({ metadata, source_path: file }) => {
    if (!metadata.password) return;
    metadata.status = "skip";
    host.warn(`this post is left out, as it has a password and ${locker} does not run to lock it`, {
      file,
      fix: "To publish it for all to read, remove the password from its header.",
    });
  });
}

function isFolder(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function named(kind: string, names: unknown[]): string {
  return `the ${kind}${names.length > 1 ? "s" : ""} ${names.join(", ")}`;
}
