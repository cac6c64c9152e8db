import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/**
 * The script behind a dependency's command. Run by `node` directly, it needs no PATH and receives our signals.
 *
 * @param {string} packageName
 * @param {string} [command]
 * @returns {string}
 */
export function packageProgram(packageName, command = packageName) {
  const manifest = createRequire(import.meta.url).resolve(`${packageName}/package.json`);
  /** @type {{ bin: string | Record<string, string> }} */
  const { bin } = JSON.parse(readFileSync(manifest, "utf8"));
  const script = typeof bin === "string" ? bin : bin[command];
  if (!script) throw new Error(`${packageName} has no command named ${command}.`);
  return path.resolve(manifest, "..", script);
}
