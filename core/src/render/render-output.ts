import type { Body, Output } from "../contracts/outputs.ts";
import { SiteError } from "../faults/errors.ts";
import type { Project } from "../host/project.ts";

/** Marks an output whose `render` gives a body that has been through `page_rendered`. A copy keeps the mark. */
const FINISHED = Symbol("finished");

export function withFinishedBody<Target extends object>(
  output: Target,
  render: () => Body | Promise<Body>,
): Target & { render: typeof render } {
  return Object.assign(output, { render, [FINISHED]: true });
}

/** The final bytes or text of an output that is not a copy. */
export async function renderOutput(output: Output, { registry }: Pick<Project, "registry">): Promise<Body> {
  const body = await output.render?.();
  if (typeof body !== "string" && !(body instanceof Uint8Array))
    throw new SiteError(`render() for ${output.path} returned neither text nor bytes`);
  const { page_rendered } = registry.hooks;
  if (typeof body !== "string" || !page_rendered.isUsed() || FINISHED in output) return body;
  // Pages may be saved without an extension.
  const isHtml =
    /\.x?html?$/i.test(output.path) || (output.template !== undefined && /^\s*<(?:!doctype )?html/i.test(body));
  return isHtml ? page_rendered.promise(body, output) : body;
}

export function reportRenderFault(error: unknown, output: Output, { report }: Pick<Project, "report">): void {
  const tooLong = (error as NodeJS.ErrnoException | undefined)?.code === "ENAMETOOLONG";
  const known = tooLong
    ? new SiteError(`the name of ${output.path} is too long for a file`, { fix: "Give it a shorter Slug." })
    : error;
  const before = report.faults.length;
  report.caught(known, { file: output.content?.source_path ?? output.file });
  const fault = report.faults[before];
  if (fault?.message.startsWith("Invalid string length")) {
    fault.message = "this page is larger than the limit of 500 MB";
    fault.fix = "Give each large post a Summary, or lower DEFAULT_PAGINATION.";
  }
  if (fault && fault.file !== output.origin) fault.message += ` (while rendering ${output.path}, for ${output.origin})`;
}
