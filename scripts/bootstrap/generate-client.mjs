import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PROJECT_ROOT } from "../project-root.mjs";
import { packageProgram } from "../system/package-program.mjs";
import { readIfPresent } from "../system/read-if-present.mjs";
import { fingerprint } from "./fingerprint.mjs";
import { runStep } from "./run-step.mjs";

const STAMP = path.join(PROJECT_ROOT, "prisma/generated/.fingerprint");

/**
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
export async function generateClientIfStale(signal) {
  const current = fingerprint(["prisma/schema", "prisma.config.ts", "package-lock.json"]);
  if (readIfPresent(STAMP) === current) return;

  rmSync(STAMP, { force: true });
  // Generating never runs the schema engine, but fails when it cannot download one. Any executable will do.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  const args = [packageProgram("prisma"), "generate"];
  await runStep("Generating the database client", process.execPath, args, { env, signal });
  writeFileSync(STAMP, current);
}
