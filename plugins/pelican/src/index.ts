/** Every Pelican configuration loads this module, so all else is imported only by the sites that need it. */
import type { Host, Settings } from "@site/core";
import type { FromPython } from "./python/functions.ts";
import type { Session } from "./python/session.ts";

export { choosePlugins } from "./choose-plugins.ts";

/** The functions, modules and other objects of Python among the settings. */
function objectsIn(value: unknown): FromPython[] {
  if (value === null || (typeof value !== "object" && typeof value !== "function")) return [];
  if (typeof Reflect.get(value, "pythonId") === "number") return [value as FromPython];
  const isData = Array.isArray(value) || value instanceof Map || Object.getPrototypeOf(value) === Object.prototype;
  return isData ? [...(value instanceof Map ? value.values() : Object.values(value))].flatMap(objectsIn) : [];
}

export async function initialize(settings: Settings, host: Host): Promise<void> {
  let session: Session | undefined;
  const python = async (): Promise<Session["ask"]> => {
    const { Session } = await import("./python/session.ts");
    session ??= new Session(settings, host);
    return session.ask;
  };

  const objects = host.python ? objectsIn(settings) : [];
  if (objects.length > 0) (await import("./python/functions.ts")).connect(objects, await python(), settings, host);

  host.hooks.ports_missing.tap("pelican", async (names, kind) => {
    if (kind === "plugin") {
      // The theme may read what those plugins would have set.
      settings.JINJA_ENVIRONMENT.undefined ??= "WarningUndefined";
      const { tellOfPythonPlugins, withholdLockedPosts } = await import("./python-plugins.ts");
      withholdLockedPosts(names, host);
      return tellOfPythonPlugins(names, settings, host);
    }
    if (settings.MARKDOWN_DIALECT !== "pelican") return;
    const { readWithPython } = await import("./python/markdown.ts");
    if (readWithPython([...names], await python(), settings, host)) names.clear();
  });
}
