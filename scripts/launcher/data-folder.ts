import { randomBytes } from "node:crypto";
import { accessSync, constants, existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { CommandError } from "../command-error.mjs";
import { errorCode } from "../system/error-code";

const CAUSES: Record<string, string> = {
  EACCES: "this user may not write there",
  EEXIST: "it is a file",
  ENOTDIR: "part of its path is a file",
  EROFS: "the file system is read-only",
};

/** The folder's full path. It is created on first use, for this user alone. */
export function openDataFolder(setting: string): string {
  const folder = path.resolve(setting);
  try {
    const created = mkdirSync(folder, { recursive: true, mode: 0o700 });
    // Wherever in a checkout it is put, git and Tailwind must pass it by.
    if (created) writeFileSync(path.join(folder, ".gitignore"), "*\n");
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (error) {
    const cause = CAUSES[errorCode(error) ?? ""] ?? String(error);
    throw new CommandError(`Cannot use ${folder} as the data folder: ${cause}. Check DATA_DIR.`);
  }
  return folder;
}

/** The secret that stands in for APP_SECRET. */
export function generatedSecret(dataFolder: string): string {
  const file = path.join(openDataFolder(dataFolder), "app-secret");
  if (!existsSync(file)) {
    // Linking shows the file whole or not at all, and never replaces one that another process has just made.
    const partial = `${file}.partial-${process.pid}`;
    writeFileSync(partial, randomBytes(32).toString("hex"), { mode: 0o600, flush: true });
    try {
      linkSync(partial, file);
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
    } finally {
      rmSync(partial);
    }
  }
  return readFileSync(file, "utf8").trim();
}
