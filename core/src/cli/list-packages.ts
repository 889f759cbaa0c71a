/** `site plugins` and `site themes`. */
import { CORE_NAME, type PackageKind } from "../host/manifest.ts";
import { dependenciesOf, lookalikesOf } from "../host/packages.ts";
import type { Project } from "../host/project.ts";
import type { Terminal } from "./terminal.ts";

export async function listPackages(kind: PackageKind, project: Project, terminal: Terminal): Promise<void> {
  const { bold, dim } = terminal.colours;
  const active =
    kind === "theme"
      ? project.themes
      : project.packages.filter((each) => each.kind === kind && each.name !== CORE_NAME);
  for (const { name, version, reason, folder, entry } of active) {
    const hooks = [...(project.registry.tapped.get(name) ?? [])];
    const place = folder ? "" : `(${entry ? project.report.shown(entry) : "a folder"})`;
    terminal.print(`${bold(name)} ${version ?? place}\n  active: ${reason}\n  hooks: ${hooks.join(", ") || "none"}`);
  }
  if (active.length === 0) terminal.print("No plugin is active. Install one with npm, such as @site/plugin-sitemap.");
  for (const { name, manifest } of await dependenciesOf(project.source.root, kind, true)) {
    if (active.some((each) => each.name === name)) continue;
    const why = kind === "theme" ? "THEME chooses another" : "left out by PLUGINS or PLUGINS_DISABLED";
    terminal.print(dim(`${name} ${manifest.version ?? ""}\n  not active: ${why}`));
  }
  for (const name of await lookalikesOf(project.source.root, kind)) {
    if (!active.some((each) => each.name === name))
      terminal.print(dim(`${name}\n  not active: it has no peer dependency on ${CORE_NAME}`));
  }
}
