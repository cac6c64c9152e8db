import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspectProcess } from "./inspect-process";
import { readIfPresent } from "./read-if-present.mjs";

export interface Lock {
  /** Leaves a note for those who find the lock taken. */
  publish(note: string): void;
  release(): void;
}

export interface Holder {
  pid: number;
  /** Empty until the holder has published one. */
  note: string;
}

const ATTEMPTS = 4;
const MAX_BACKOFF_MS = 100;

/** Matches only while that very process lives, and not in a copy of the folder. */
function ticketName(folder: string, pid: number): string | undefined {
  const birth = pid > 0 ? inspectProcess(pid)?.birth : undefined;
  if (!birth) return undefined;
  const digest = createHash("sha256").update(`${birth}/${statSync(folder).ino}`);
  return `${pid}-${digest.digest("hex").slice(0, 16)}`;
}

function findRival(folder: string): Holder | undefined {
  let rival: Holder | undefined;
  for (const name of readdirSync(folder)) {
    const pid = Number.parseInt(name);
    const ticket = path.join(folder, name);
    if (name !== ticketName(folder, pid)) rmSync(ticket, { force: true });
    else if (pid !== process.pid && !rival?.note) rival = { pid, note: readIfPresent(ticket) ?? "" };
  }
  return rival;
}

/**
 * A lock between processes that `kill -9` cannot leave taken. Each contender puts a ticket in the folder and then looks
 * for others', so two can never both win. Both can lose, and so they try again.
 */
export async function tryLock(folder: string): Promise<Lock | Holder> {
  mkdirSync(folder, { recursive: true });
  const ticket = path.join(folder, ticketName(folder, process.pid) ?? "");
  const lock: Lock = {
    publish: (note) => writeFileSync(ticket, note, { mode: 0o600 }),
    release: () => rmSync(ticket, { force: true }),
  };
  for (let attempt = 1; ; attempt++) {
    lock.publish("");
    const rival = findRival(folder);
    if (!rival) return lock;
    lock.release();
    if (rival.note || attempt === ATTEMPTS) return rival;
    await sleep(Math.random() * MAX_BACKOFF_MS);
  }
}

/** Waits for the lock, or for its holder's note. `onWait` is called once, if there is a wait. */
export async function waitForLock(
  folder: string,
  onWait: (holder: Holder) => void,
  signal?: AbortSignal,
): Promise<Lock | Holder> {
  for (let waiting = false; ; waiting = true) {
    signal?.throwIfAborted();
    const outcome = await tryLock(folder);
    if ("release" in outcome || outcome.note) return outcome;
    if (!waiting) onWait(outcome);
    await sleep(MAX_BACKOFF_MS);
  }
}
