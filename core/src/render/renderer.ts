import { DateTime } from "@site/dates";
import { Environment } from "@site/jinja";
import type { Output, Templates } from "../contracts/outputs.ts";
import type { TemplateFunction } from "../contracts/settings.ts";
import { SiteError } from "../faults/errors.ts";
import { findLine } from "../files/text-file.ts";
import { blame } from "../host/blame.ts";
import { pluginKey } from "../host/find-plugins.ts";
import { CORE_NAME } from "../host/manifest.ts";
import type { Project } from "../host/project.ts";
import type { SiteModel } from "../model/site.ts";
import type { Renderer } from "../plan/output-list.ts";
import { TEMPLATE_PAGE_PREFIX } from "../plan/plan.ts";
import { TemplateLayers } from "./layers.ts";

/** Lets plugins add to the environment. What their functions throw is blamed on them. */
function pluginView(environment: Environment, { registry }: Pick<Project, "registry">): Templates {
  const guarded = (activity: string, run: TemplateFunction): TemplateFunction => {
    const owner = registry.running ?? CORE_NAME;
    return (...args) => {
      try {
        return run(...args);
      } catch (error) {
        throw blame(error, owner, activity);
      }
    };
  };
  return {
    addFilter: (name, filter) => environment.addFilter(name, guarded(`filter ${name}`, filter)),
    addTest: (name, test) => environment.addTest(name, guarded(`test ${name}`, test)),
    addGlobal: (name, value) => environment.addGlobal(name, value),
  };
}

function createEnvironment(
  project: Pick<Project, "settings" | "source" | "facts" | "report">,
  site: SiteModel,
  layers: TemplateLayers,
): Environment {
  const { settings, report, facts, source } = project;
  const environment = new Environment(
    (name) => layers.load(name),
    settings.JINJA_ENVIRONMENT,
    (message) => report.warn(message, { file: source.file }),
  );
  environment.addFilter("strftime", (value: unknown, format: string) => {
    const date = value instanceof DateTime ? value : value ? site.surroundings.calendar.read(value)?.date : undefined;
    if (date) return date.strftime(String(format));
    throw new SiteError(`strftime needs a date, and got ${value === undefined ? "nothing" : JSON.stringify(value)}`, {
      fix: "Check first that there is one, as in {% if article.modified %}.",
    });
  });
  environment.addTest("plugin_enabled", (name: unknown) =>
    facts.plugins.some((plugin) => pluginKey(plugin) === pluginKey(String(name))),
  );
  for (const [name, filter] of Object.entries(settings.JINJA_FILTERS)) environment.addFilter(name, filter);
  for (const [name, test] of Object.entries(settings.JINJA_TESTS)) environment.addTest(name, test);
  for (const [name, value] of Object.entries(settings.JINJA_GLOBALS)) environment.addGlobal(name, value);
  return environment;
}

function missingTemplate(
  template: string,
  { content }: Output,
  { report }: Pick<Project, "report">,
  layers: TemplateLayers,
): SiteError {
  const place = content ? { file: content.source_path, ...findLine(content.source_path, /^\W*template\W/i) } : {};
  return new SiteError(`there is no template ${template.replace(TEMPLATE_PAGE_PREFIX, "")}`, {
    ...place,
    fix: `Add it to ${layers.folders
      .slice(0, -1)
      .map((folder) => report.shown(folder))
      .join(" or ")}, or stop asking for it${content ? "" : " in DIRECT_TEMPLATES or TEMPLATE_PAGES"}.`,
  });
}

/** Sets up the templates of a site. */
export async function createRenderer(
  project: Pick<Project, "settings" | "source" | "facts" | "themes" | "registry" | "report">,
  site: SiteModel,
): Promise<Renderer> {
  const layers = new TemplateLayers(project);
  const environment = createEnvironment(project, site, layers);
  await project.registry.hooks.templates_init.promise(pluginView(environment, project));
  const fileNames = new Map<string, string | undefined>();
  const fileNameOf = (template: string): string | undefined => {
    if (!fileNames.has(template)) fileNames.set(template, layers.fileNameOf(template));
    return fileNames.get(template);
  };

  const render: Renderer["render"] = (template, variables, output) => {
    const name = fileNameOf(template);
    if (!name) throw missingTemplate(template, output, project, layers);
    const locals: Record<string, unknown> = Object.assign(
      { output_file: output.path, output_url: output.url },
      variables,
    );
    if (project.settings.RELATIVE_URLS) {
      const root = "../".repeat(output.path.split("/").length - 1).slice(0, -1) || ".";
      locals.SITEURL = locals.localsiteurl = site.surroundings.relativeRoot = root;
    }
    try {
      return environment.render(name, site.context, locals);
    } finally {
      site.surroundings.relativeRoot = undefined;
    }
  };
  return { render, has: (template) => fileNameOf(template) !== undefined };
}
