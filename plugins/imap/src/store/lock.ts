import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SiteError } from "@site/core";

const RENEW_SECONDS = 5;
const STALE_SECONDS = 45;
const WAIT_SECONDS = 60;

export interface Lock {
  /** Throws if another import has taken over, as it may while this process is suspended. */
  confirm(): void;
  release(): void;
}

/**
 * Each contender writes a claim under a name of its own, and has the lock if it then finds no other
 * live claim. As no name is used twice, removing a stale claim can never remove a live one.
 */
export async function acquireLock(folder: string): Promise<Lock> {
  mkdirSync(folder, { recursive: true });
  const deadline = Date.now() + WAIT_SECONDS * 1000;
  while (Date.now() < deadline) {
    const claim = path.join(folder, `${process.pid}@${hostname()}@${randomUUID()}`);
    writeFileSync(claim, "");
    const others = readdirSync(folder)
      .map((name) => path.join(folder, name))
      .filter((other) => other !== claim);
    const stale = others.filter(isStale);
    for (const other of stale) rmSync(other, { force: true });
    if (stale.length === others.length) return hold(claim);
    rmSync(claim, { force: true });
    await sleep(50 + Math.random() * 200);
  }
  throw new SiteError(`Another build has been importing mail for over ${WAIT_SECONDS} s.`, {
    fix: "Build again when it has ended.",
  });
}

function hold(claim: string): Lock {
  const renew = (): boolean => {
    try {
      utimesSync(claim, new Date(), new Date());
      return true;
    } catch {
      return false;
    }
  };
  const timer = setInterval(renew, RENEW_SECONDS * 1000).unref();
  return {
    confirm(): void {
      if (!renew()) throw new SiteError("Another build has taken the import over.");
    },
    release(): void {
      clearInterval(timer);
      rmSync(claim, { force: true });
    },
  };
}

/** The age decides for other machines, and for a process id that has been given out again. */
function isStale(claim: string): boolean {
  const renewed = statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - renewed > STALE_SECONDS * 1000) return true;
  const [pid, machine] = path.basename(claim).split("@");
  return machine === hostname() && !isRunning(Number(pid));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
