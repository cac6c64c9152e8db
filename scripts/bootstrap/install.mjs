import path from "node:path";
import { PROJECT_ROOT } from "../project-root.mjs";
import { readIfPresent } from "../system/read-if-present.mjs";
import { runStep } from "./run-step.mjs";

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>}
 */
function packagesIn(lockFile) {
  return JSON.parse(readIfPresent(path.join(PROJECT_ROOT, lockFile)) ?? "{}").packages ?? {};
}

/**
 * Reads the record that npm writes last, so an install made by hand counts and an interrupted one does not.
 *
 * @returns {boolean}
 */
function isInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(([folder, wanted]) => {
    const found = installed[folder];
    return found ? found.version === wanted.version : folder === "" || wanted.optional;
  });
}

/**
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
export async function installIfNeeded(signal) {
  if (isInstalled()) return;
  // The build needs development packages, which npm leaves out when NODE_ENV is production.
  await runStep("Installing dependencies", "npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], { signal });
}
