import { PROJECT_ROOT } from "../project-root.mjs";
import { prepareCheckout } from "./prepare-checkout.mjs";

/**
 * From here on, this process can import a checkout's TypeScript.
 *
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
export async function loadTypeScript(signal) {
  await prepareCheckout(signal);
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: `${PROJECT_ROOT}tsconfig.json` });
}
