import { randomBytes, randomUUID } from "node:crypto";
import { accessSync, constants, linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { CommandError } from "../command-error.mjs";
import { errorCode, fileFault } from "../system/error-code";
import { readIfPresent } from "../system/read-if-present.mjs";

const SECRET_FILE = "app-secret";

/** The folder's full path. It is created on first use, for this user alone. */
export function openDataFolder(setting: string): string {
  const folder = path.resolve(setting);
  try {
    const created = mkdirSync(folder, { recursive: true, mode: 0o700 });
    // Wherever in a checkout it is put, git and Tailwind must pass it by.
    if (created) writeFileSync(path.join(folder, ".gitignore"), "*\n");
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new CommandError(`Cannot use ${folder} as the data folder: ${fileFault(error)}. Check DATA_DIR.`);
  }
  return folder;
}

/** `place` shows the file whole or not at all. */
function writeSecret(dataFolder: string, secret: string, place: typeof renameSync): void {
  const file = path.join(openDataFolder(dataFolder), SECRET_FILE);
  const partial = `${file}.partial-${randomUUID()}`;
  writeFileSync(partial, secret, { mode: 0o600, flush: true });
  try {
    place(partial, file);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  } finally {
    rmSync(partial, { force: true });
  }
}

export function secretIn(dataFolder: string): string | undefined {
  return readIfPresent(path.join(dataFolder, SECRET_FILE))?.trim();
}

/** The secret that stands in for APP_SECRET. */
export function generatedSecret(dataFolder: string): string {
  const existing = secretIn(openDataFolder(dataFolder));
  if (existing !== undefined) return existing;
  // Linking never replaces one that another process has just made.
  writeSecret(dataFolder, randomBytes(32).toString("hex"), linkSync);
  return generatedSecret(dataFolder);
}

/** The one that was there is kept beside it, in case some other data needs it. */
export function replaceGeneratedSecret(dataFolder: string, secret: string): void {
  const file = path.join(dataFolder, SECRET_FILE);
  if ((secretIn(dataFolder) ?? secret) !== secret) linkSync(file, `${file}.replaced-${Date.now()}`);
  writeSecret(dataFolder, secret, renameSync);
}
