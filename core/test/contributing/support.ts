import { buildSite } from "@site/core/testing";

/** A plugin of one tap. */
export const tapping = (hook, tap) => ({
  initialize: (settings, host) =>
    host.hooks[hook].tap("test", (...args) => tap(...args.filter(Boolean), host, settings)),
});

/** The first fault of a build that must fail. */
export const faultOf = (site) =>
  buildSite(site).then(
    () => ({ message: "no failure" }),
    (error) => error.faults[0],
  );

/** The files of an installed package. */
export function npmPackage(name, files, manifest = {}) {
  const own = { name, version: "1.2.3", type: "module", peerDependencies: { "@site/core": "^0.1.0" }, ...manifest };
  const all = { "package.json": JSON.stringify(own, null, 2), ...files };
  return Object.fromEntries(Object.entries(all).map(([file, data]) => [`node_modules/${name}/${file}`, data]));
}

export const dependingOn = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });
export const IDLE = { "index.js": "export const initialize = () => {};" };
