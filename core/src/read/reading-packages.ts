import { CORE_NAME } from "../host/manifest.ts";
import type { Package } from "../host/packages.ts";
import type { Project } from "../host/project.ts";

/** The hooks through which a package can change what a reader gives without being that reader. */
function shapingHooks({ packages, registry }: Pick<Project, "packages" | "registry">): string[] {
  const readerPackages = packages.filter(({ name }) => registry.tapped.get(name)?.has("readers_init"));
  return ["markdown_init", ...readerPackages.flatMap(({ module }) => Object.keys(module?.hooks ?? {}))];
}

function packagesTapping(project: Pick<Project, "packages" | "registry">, hooks: string[]): Package[] {
  return project.packages.filter(
    ({ name }) => name !== CORE_NAME && hooks.some((hook) => project.registry.tapped.get(name)?.has(hook)),
  );
}

/** The packages, beside the core, that reading depends on. */
export function readingPackages(project: Pick<Project, "packages" | "registry">): Package[] {
  return packagesTapping(project, ["readers_init", ...shapingHooks(project)]);
}

/** The packages that change what a reader of another package gives. */
export function shapingPackages(project: Pick<Project, "packages" | "registry">): Package[] {
  return packagesTapping(project, shapingHooks(project));
}

/**
 * False if reading may depend on, or leave behind, something that neither a worker nor the cache
 * would have: a plugin given as an object, or one whose rules can share variables with its other taps.
 */
export function isReadingRepeatable(project: Pick<Project, "packages" | "registry">): boolean {
  const setUp = ["readers_init", ...shapingHooks(project)];
  const tapsMore = ({ name, module }: Package): boolean =>
    !module?.settingsUsed && [...(project.registry.tapped.get(name) ?? [])].some((hook) => !setUp.includes(hook));
  return readingPackages(project).every(({ entry }) => entry) && !shapingPackages(project).some(tapsMore);
}
