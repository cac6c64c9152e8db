import path from "node:path";
import { pathToFileURL } from "node:url";
import { IS_PACKAGE } from "../project-root.mjs";
import { COMPILED, compileCommandsIfStale } from "./compile-commands.mjs";
import { prepareCheckout } from "./prepare-checkout.mjs";

/** @typedef {{ "run-command": typeof import("../commands/run-command"), build: typeof import("../launcher/build") }} Entries */

/**
 * A checkout is installed and compiled first, as far as it needs to be.
 *
 * @template {keyof Entries} Name
 * @param {Name} name
 * @param {AbortSignal} signal
 * @returns {Promise<Entries[Name]>}
 */
export async function loadCompiled(name, signal) {
  if (!IS_PACKAGE) {
    await prepareCheckout(signal);
    await compileCommandsIfStale();
  }
  return import(pathToFileURL(path.join(COMPILED, `${name}.js`)).href);
}
