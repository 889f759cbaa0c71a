import path from "node:path";
import { type Host, type Settings, SiteError } from "@site/core";
import { BadMail, printable } from "./bad-mail.ts";
import { headerGuard } from "./header-guard.ts";
import type { Placed } from "./placement.ts";

/** Tries posts in the site before they are written, as one that breaks the build would break every later build too. */
export class Trial {
  readonly #host: Host;
  readonly #settings: Settings;
  #siteIsSound = false;

  constructor(host: Host, settings: Settings) {
    this.#host = host;
    this.#settings = settings;
  }

  /** The posts that fail, beside those that are `accepted` and not on disk. Of two that clash, the later fails. */
  async judge(posts: Placed[], accepted: Placed[]): Promise<Map<Placed, BadMail>> {
    const [first] = posts;
    const problem = first && (await this.#problem(posts, accepted));
    if (!problem) return new Map();
    if (posts.length === 1) return new Map([[first, problem]]);

    const earlier = posts.slice(0, posts.length >> 1);
    const failed = await this.judge(earlier, accepted);
    const passed = earlier.filter((post) => !failed.has(post));
    return new Map([...failed, ...(await this.judge(posts.slice(earlier.length), [...accepted, ...passed]))]);
  }

  async #problem(posts: Placed[], accepted: Placed[]): Promise<BadMail | undefined> {
    const absolute = (file: string): string => path.join(this.#settings.PATH, file);
    const files = [...accepted, ...posts].flatMap(({ files }) => [...files]);
    const guard = headerGuard(new Set(posts.map(({ file }) => absolute(file))));
    const [fault] = await this.#host.trial(new Map(files.map(([file, bytes]) => [absolute(file), bytes])), guard);
    if (!fault) return undefined;
    await this.#requireSoundSite();
    return new BadMail(`The site cannot take it: ${printable(fault.message, 400)}`, {
      fix: fault.fix && printable(fault.fix, 400),
    });
  }

  /** A site that fails by itself says nothing about a post, and no mail must be skipped for that. */
  async #requireSoundSite(): Promise<void> {
    if (this.#siteIsSound) return;
    const [fault] = await this.#host.trial(new Map());
    if (fault) throw new SiteError(`New posts wait until the site builds: ${fault.message}`, fault);
    this.#siteIsSound = true;
  }
}
