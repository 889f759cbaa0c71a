/** Jinja as a site sets it up: with the filters of the core, of the settings and of plugins. */
import { DateTime } from "@site/dates";
import { Environment, type KeepCode, type TemplateSource } from "@site/jinja";
import type { Place } from "@site/text";
import type { FunctionOptions, Templates } from "../contracts/outputs.ts";
import type { TemplateFunction } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import { blame, refusePromise } from "../host/blame.ts";
import type { HookRegistry } from "../host/hooks.ts";
import { isActive } from "../host/host.ts";
import { CORE_NAME } from "../host/manifest.ts";
import type { Project } from "../host/project.ts";
import { calendarOf } from "../settings/calendar.ts";

/** Lets plugins add to the environment. What their functions throw is blamed on them. */
function pluginView(environment: Environment, registry: HookRegistry): Templates {
  const guarded = <Run extends TemplateFunction>(activity: string, run: Run, options?: FunctionOptions): Run => {
    if (typeof run !== "function") throw new SiteError(`the ${activity} is no function`);
    const owner = registry.running ?? CORE_NAME;
    const guard = (...args: unknown[]): unknown => {
      try {
        return refusePromise(options?.withVariables ? run(environment.variables, ...args) : run(...args), "a template");
      } catch (error) {
        throw environment.hasPlace(error) ? error : blame(error, owner, activity);
      }
    };
    // A function may have properties that templates read.
    return Object.assign(guard, run);
  };
  return {
    addFilter: (name, filter, options) => environment.addFilter(name, guarded(`filter ${name}`, filter, options)),
    addTest: (name, test, options) => environment.addTest(name, guarded(`test ${name}`, test, options)),
    addGlobal: (name, value, options) =>
      environment.addGlobal(
        name,
        typeof value === "function" ? guarded(`function ${name}`, value as TemplateFunction, options) : value,
      ),
    addTag: (name, tag) => environment.addTag(name, guarded(`tag ${name}`, tag)),
    addTranslations: (given) => {
      const translate = guarded("translations", given);
      environment.addTranslator((message) => translate(message, environment.variables));
    },
  };
}

export async function createEnvironment(
  project: Pick<Project, "settings" | "facts" | "registry" | "report">,
  load: (name: string) => TemplateSource | undefined,
  keep?: KeepCode,
): Promise<Environment> {
  const { settings, report, facts, registry } = project;
  const calendar = calendarOf(settings);
  const warn = (message: string, place?: Place): void => report.warn(message, place ?? { file: facts.settingsFile });
  const environment = new Environment(load, settings.JINJA_ENVIRONMENT, warn, keep);
  environment.addFilter("strftime", (value: unknown, format: string) => {
    const date = value instanceof DateTime ? value : value ? calendar.read(value)?.date : undefined;
    if (date) return date.strftime(String(format));
    throw new SiteError(`strftime needs a date, and got ${value === undefined ? "nothing" : JSON.stringify(value)}`, {
      fix: "Check first that there is one, as in {% if article.modified %}.",
    });
  });
  environment.addTest("plugin_enabled", (name: unknown) => isActive(facts, name));
  for (const [name, filter] of Object.entries(settings.JINJA_FILTERS)) environment.addFilter(name, filter);
  for (const [name, test] of Object.entries(settings.JINJA_TESTS)) environment.addTest(name, test);
  for (const [name, value] of Object.entries(settings.JINJA_GLOBALS)) environment.addGlobal(name, value);
  await registry.hooks.templates_init.promise(pluginView(environment, registry));
  return environment;
}
