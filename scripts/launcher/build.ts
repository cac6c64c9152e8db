import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fingerprint } from "../bootstrap/fingerprint.mjs";
import { runStep } from "../bootstrap/run-step.mjs";
import { CommandError } from "../command-error.mjs";
import { IS_PACKAGE, PROJECT_ROOT } from "../project-root.mjs";
import { waitForLock, type Holder } from "../system/folder-lock";
import { packageProgram } from "../system/package-program.mjs";
import { readIfPresent } from "../system/read-if-present.mjs";
import { forgetSettings } from "./forget-settings";

/** Everything that Next compiles, or reads while compiling. */
const SOURCES = [
  "app",
  "components",
  "lib",
  "server",
  "prisma/schema",
  "instrumentation.ts",
  "proxy.ts",
  "next.config.mjs",
  "postcss.config.mjs",
  "tsconfig.json",
  "package.json",
  "package-lock.json",
];

const STAMP = path.join(PROJECT_ROOT, ".next/tidsrum-fingerprint");
// Next empties the rest of its folder when it builds.
const LOCK = path.join(PROJECT_ROOT, ".next/cache/tidsrum-lock");

const RETRY_MS = 10_000;

function isBuilt(): boolean {
  return readIfPresent(STAMP) === fingerprint(SOURCES);
}

async function build(signal?: AbortSignal): Promise<void> {
  const sources = fingerprint(SOURCES);
  rmSync(STAMP, { force: true });
  const env = forgetSettings({ ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  try {
    await runStep("Building the app", process.execPath, [packageProgram("next"), "build"], { env, signal });
  } catch (error) {
    // The build of a launcher that was killed runs on to its end.
    if (!(error instanceof CommandError && /Another next build .*is already running/.test(error.message))) throw error;
    console.log("An earlier build is still running. Waiting for it…");
    await sleep(RETRY_MS, undefined, { signal }).catch(() => signal?.throwIfAborted());
    return build(signal);
  }
  writeFileSync(STAMP, sources);
}

export async function buildIfStale(signal?: AbortSignal): Promise<void> {
  if (IS_PACKAGE || isBuilt()) return;
  const onWait = ({ pid }: Holder) => console.log(`Waiting for process ${pid}, which is building the app…`);
  const lock = await waitForLock(LOCK, onWait, signal);
  try {
    if (!isBuilt()) await build(signal);
  } finally {
    if ("release" in lock) lock.release();
  }
}
