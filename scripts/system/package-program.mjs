import { readFileSync } from "node:fs";
import path from "node:path";
import { PROJECT_ROOT } from "../project-root.mjs";

/**
 * The script behind the command of a checkout's dependency. Run by `node` directly, it needs no PATH and receives our signals.
 *
 * @param {string} packageName
 * @param {string} [command]
 * @returns {string}
 */
export function packageProgram(packageName, command = packageName) {
  const manifest = path.join(PROJECT_ROOT, "node_modules", packageName, "package.json");
  /** @type {{ bin: string | Record<string, string> }} */
  const { bin } = JSON.parse(readFileSync(manifest, "utf8"));
  const script = typeof bin === "string" ? bin : bin[command];
  if (!script) throw new Error(`${packageName} has no command named ${command}.`);
  return path.resolve(manifest, "..", script);
}
