import { SETTING_NAMES } from "@/server/platform/config";

/** For tests and benchmarks, which must never reach the developer's own database or mail server. */
export function forgetSettings(environment: NodeJS.ProcessEnv): void {
  for (const name of SETTING_NAMES) Reflect.deleteProperty(environment, name);
}
