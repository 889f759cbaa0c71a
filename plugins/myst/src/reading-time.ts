// The build joins the code into this file, so that the plugin works without the reading-time plugin installed.
import type { Host, Reader, Settings } from "@site/core";
import { withReadingTime as joined } from "@site/plugin-reading-time/for-readers";

/** Typed here, or the declarations would name that package. */
export const withReadingTime: (reader: Reader, settings: Settings, host: Host) => Reader = joined;
