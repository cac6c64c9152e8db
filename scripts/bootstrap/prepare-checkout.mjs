import { generateClientIfStale } from "./generate-client.mjs";
import { installIfNeeded } from "./install.mjs";

/**
 * Makes the project's TypeScript loadable.
 *
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
export async function prepareCheckout(signal) {
  await installIfNeeded(signal);
  await generateClientIfStale(signal);
}
