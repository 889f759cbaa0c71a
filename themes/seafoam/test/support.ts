import { buildSite } from "@site/core/testing";
import { expect } from "vitest";

export const post = (title, date, fields = "", body = "Text.") =>
  `Title: ${title}\nDate: ${date}\n${fields}\n\n${body}`;

export const buildWith = (files, settings = {}, plugins = []) =>
  buildSite({ theme: "seafoam", files, settings, plugins });

/** The element that starts with `opening`, given that it holds none of its own kind. */
export function part(html, opening) {
  const start = html.indexOf(opening);
  expect(start, opening).toBeGreaterThan(-1);
  return html.slice(start, html.indexOf(`</${/\w+/.exec(opening)[0]}>`, start));
}
