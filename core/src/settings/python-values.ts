import { SiteError } from "../faults/errors.ts";

/** Stands for a Python function, and fails only if it is called. */
export interface PythonFunction {
  (): never;
  pythonName: string;
  /** Absent if its module is not installed. */
  pythonId?: number;
}

export interface DescribedFunction {
  __function__: string;
  id?: number;
}

export function isPythonFunction(value: unknown): value is PythonFunction {
  return typeof value === "function" && "pythonName" in value;
}

/** `key` is the setting, or the entry of one, that holds it. */
export function pythonFunction(
  { __function__: pythonName, id: pythonId }: DescribedFunction,
  key: string,
): PythonFunction {
  const fail = (): never => {
    throw new SiteError(`${key} is a Python function in the settings, and only JavaScript can be run`, {
      fix: key.endsWith("_ORDER_BY")
        ? `Name a field, as in ${key} = "reversed-date", or write the function in site.config.ts.`
        : 'Write it in JavaScript: in a local plugin (a file listed in PLUGINS, calling templates.addFilter in the "templates_init" hook), or in site.config.ts.',
    });
  };
  return Object.assign(fail, { pythonName, pythonId });
}

/** The name of a Python function, module or object that stands among the settings. */
export function pythonNameOf(value: unknown): string | undefined {
  return isPythonFunction(value) ? value.pythonName : (value as { __python__?: string } | null)?.__python__;
}
