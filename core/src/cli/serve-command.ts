import type { BuildOptions } from "../contracts/build.ts";
import { BuildError } from "../faults/errors.ts";
import { serve } from "../serve/serve.ts";
import { plural, type Terminal } from "./terminal.ts";

/** Runs until it is stopped. With `writes` it rebuilds the output folder and serves nothing. */
export async function runServe(options: BuildOptions, writes: boolean, terminal: Terminal): Promise<void> {
  const { green, bold } = terminal.colours;
  try {
    const address = await serve(options, writes, {
      onFaults: (faults) => terminal.printFaults(new BuildError(faults)),
      onBuilt: ({ faults, summary }, milliseconds) => {
        terminal.printFaults(new BuildError(faults));
        if (faults.length > 0) terminal.printFailure(`${plural(faults.length, "error")}. Waiting for a change.`);
        else terminal.say(`${green("Ready")}: ${summary}; ${milliseconds.toFixed(0)} ms`);
      },
    });
    terminal.say(
      address
        ? `Serving at ${bold(address)} with drafts under /drafts/. Ctrl+C stops it.`
        : "Watching for changes. Ctrl+C stops it.",
    );
  } catch (error) {
    terminal.printFaults(error);
    // The watchers would keep the process alive.
    process.exit(1);
  }
}
