import { SETTING_NAMES } from "@/server/platform/config";

/**
 * For builds, tests and benchmarks, which must never reach the developer's own database or mail server. The settings
 * are emptied rather than removed, so that `.env` does not bring them back.
 */
export function forgetSettings(environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  for (const name of SETTING_NAMES) environment[name] = "";
  return environment;
}
