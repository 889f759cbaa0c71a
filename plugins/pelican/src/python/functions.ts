/** Makes the functions and modules of Python settings work. */
import type { Host, PythonFunction, Settings } from "@site/core";
import { type Ask, call, standFor } from "./values.ts";

export type FromPython = Partial<PythonFunction> & { pythonId: number };

export function connect(objects: FromPython[], ask: Ask, settings: Settings, host: Host): void {
  for (const object of objects) {
    standFor(ask, object.pythonId, object);
    if (typeof object === "function") (object as PythonFunction).run = (...args) => call(ask, object, args);
  }
  // Added once more, so that they get the page's variables, which `pass_context` asks for.
  host.hooks.templates_init.tap({ name: "python", stage: -1 }, (templates) => {
    const tables = { addFilter: "JINJA_FILTERS", addTest: "JINJA_TESTS", addGlobal: "JINJA_GLOBALS" } as const;
    for (const [add, setting] of Object.entries(tables)) {
      for (const [name, value] of Object.entries(settings[setting])) {
        const object = objects.find((each) => each === value);
        if (typeof object !== "function") continue;
        const run = (variables: Record<string, unknown>, ...args: unknown[]): unknown =>
          call(ask, object, args, variables);
        templates[add as keyof typeof tables](name, standFor(ask, (object as FromPython).pythonId, run), {
          withVariables: true,
        });
      }
    }
  });
}
