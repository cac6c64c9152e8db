import util from "node:util";
import { CommandError } from "../command-error.mjs";
import { readIfPresent } from "../system/read-if-present.mjs";

/**
 * Adds the working directory's `.env` to the environment. A variable that is already there wins, even an empty one.
 *
 * @returns {void}
 */
export function loadEnvFile() {
  let text;
  try {
    text = readIfPresent(".env") ?? "";
  } catch (error) {
    throw new CommandError(`Cannot read .env: ${/** @type {Error} */ (error).message}.`);
  }
  for (const [name, value] of Object.entries(util.parseEnv(text))) process.env[name] ??= value;
}
