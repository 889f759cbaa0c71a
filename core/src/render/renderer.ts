import type { Environment, TemplateSource } from "@site/jinja";
import type { Content } from "../contracts/content.ts";
import { SiteError } from "../faults/errors.ts";
import { findLine } from "../files/text-file.ts";
import type { Project } from "../host/project.ts";
import { baseContext } from "../model/context.ts";
import type { SiteModel } from "../model/site.ts";
import type { Renderer } from "../plan/output-list.ts";
import { TEMPLATE_PAGE_PREFIX } from "../plan/plan.ts";
import { keptTemplates } from "./compiled-templates.ts";
import { createEnvironment } from "./environment.ts";
import { TemplateLayers } from "./layers.ts";

type Inputs = Pick<Project, "settings" | "source" | "facts" | "themes" | "layers" | "registry" | "report">;

function missingTemplate(template: string, { settings, themes, report }: Inputs, content?: Content): SiteError {
  const place = content ? { file: content.source_path, ...findLine(content.source_path, /^\W*template\W/i) } : {};
  const folders = [
    ...settings.THEME_TEMPLATES_OVERRIDES,
    ...themes.slice(0, -1).map(({ directory }) => `${directory}/templates`),
  ];
  const isAsked = content || template.startsWith(TEMPLATE_PAGE_PREFIX) || settings.DIRECT_TEMPLATES.includes(template);
  const otherwise = isAsked
    ? `stop asking for it${content ? "" : " in DIRECT_TEMPLATES or TEMPLATE_PAGES"}`
    : "to the templates folder of the plugin that needs it";
  return new SiteError(`there is no template ${template.replace(TEMPLATE_PAGE_PREFIX, "")}`, {
    ...place,
    fix: `Add it to ${folders.map((folder) => report.shown(folder)).join(" or ")}, or ${otherwise}.`,
  });
}

/** Renders for sources while they are read. It has an environment of its own, made when it is first needed. */
export function earlyRenderer(
  opened: () => Inputs & Pick<Project, "packages" | "listedPlugins">,
): Project["renderEarly"] {
  const texts = new Map<string, TemplateSource>();
  let folders: string[] | undefined;
  let setUp: Promise<[TemplateLayers, Record<string, unknown>, Environment]> | undefined;
  const start = async (layers: TemplateLayers): NonNullable<typeof setUp> => [
    layers,
    baseContext(opened()),
    await createEnvironment(opened(), (name) => texts.get(name) ?? layers.load(name, folders)),
  ];
  return async (file, template, variables) => {
    setUp ??= start(new TemplateLayers(opened()));
    const [layers, context, environment] = await setUp;
    const name = typeof template === "string" ? layers.fileNameOf(template) : `!text/${texts.size}`;
    if (!name) throw missingTemplate(String(template), opened());
    if (typeof template !== "string") texts.set(name, { text: template.text, file, autoescape: false });
    folders = typeof template === "string" ? undefined : template.folders;
    return environment.render(name, context, variables);
  };
}

/** Sets up the templates of a site. */
export async function createRenderer(project: Inputs, site: SiteModel): Promise<Renderer> {
  const layers = new TemplateLayers(project);
  const environment = await createEnvironment(project, (name) => layers.load(name), keptTemplates(project));
  const fileNames = new Map<string, string | undefined>();
  const fileNameOf = (template: string): string | undefined => {
    if (!fileNames.has(template)) fileNames.set(template, layers.fileNameOf(template));
    return fileNames.get(template);
  };

  const render: Renderer["render"] = (template, variables, output) => {
    const name = fileNameOf(template);
    if (!name) throw missingTemplate(template, project, output.content);
    const locals: Record<string, unknown> = Object.assign(
      { output_file: output.path, output_url: output.url },
      variables,
    );
    if (project.settings.RELATIVE_URLS) {
      const root = "../".repeat(output.path.split("/").length - 1).slice(0, -1) || ".";
      locals.SITEURL = locals.localsiteurl = site.surroundings.relativeRoot = root;
    }
    site.surroundings.isListing = !output.content;
    try {
      return environment.render(name, site.context, locals);
    } finally {
      site.surroundings.relativeRoot = site.surroundings.isListing = undefined;
    }
  };
  return {
    render,
    has: (template) => fileNameOf(template) !== undefined,
    hasChangedValues: () => environment.hasChangedValues,
  };
}
