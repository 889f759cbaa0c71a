import type { Plugin } from "../contracts/host.ts";
import * as html from "./html-reader.ts";
import * as markdown from "./markdown-reader.ts";

export const BUILT_IN_READERS: Plugin[] = [markdown, html];
