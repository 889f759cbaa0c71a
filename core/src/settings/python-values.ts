import type { PythonFunction } from "../contracts/host.ts";
import { SiteError } from "../faults/errors.ts";
import { installCommand } from "../files/own-install.ts";

export function isPythonFunction(value: unknown): value is PythonFunction {
  return typeof value === "function" && "pythonName" in value;
}

/** `key` is the setting, or the entry of one, that holds it. */
export function pythonFunction(pythonName: string, pythonId: number | undefined, key: string): PythonFunction {
  const call = (...args: unknown[]): unknown => {
    if (standIn.run) return standIn.run(...args);
    const [module] = pythonName.split(".");
    throw pythonId === undefined
      ? new SiteError(`${key} is from the Python module ${module}, which is not installed`, {
          fix: "Install it with pip, or activate the environment that has it.",
        })
      : new SiteError(`${key} is a Python function, and those run only with @site/pelican`, {
          fix: `Run \`${installCommand("@site/pelican")}\`, or write the function in JavaScript.`,
        });
  };
  const standIn: PythonFunction = Object.assign(call, { pythonName, pythonId });
  return standIn;
}

/** The name of a Python function, module or object that stands among the settings. */
export function pythonNameOf(value: unknown): string | undefined {
  return isPythonFunction(value) ? value.pythonName : (value as { __python__?: string } | null)?.__python__;
}
