import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { PROJECT_ROOT } from "../project-root.mjs";

/**
 * @param {string} entry
 * @returns {string[]}
 */
function filesAt(entry) {
  const location = path.join(PROJECT_ROOT, entry);
  const stats = statSync(location, { throwIfNoEntry: false });
  if (!stats || entry.endsWith(".test.ts")) return [];
  return stats.isDirectory() ? readdirSync(location).flatMap((name) => filesAt(path.join(entry, name))) : [entry];
}

/**
 * A digest of the project's files and folders, without tests. It reads contents, because git resets file times.
 *
 * @param {string[]} entries
 * @returns {string}
 */
export function fingerprint(entries) {
  const hash = createHash("sha256");
  for (const file of entries.flatMap(filesAt).sort()) {
    hash.update(`\0${file}\0`).update(readFileSync(path.join(PROJECT_ROOT, file)));
  }
  return hash.digest("hex");
}
