import { parseSettings, reloadConfig, SETTING_NAMES, SettingError, type Settings } from "@/server/platform/config";
import { CommandError } from "../command-error.mjs";
import { generatedSecret } from "./data-folder";

/** Where the app is reached, and where its data is. */
export interface Addresses {
  appUrl: string;
  databaseUrl: string;
}

export function readSettings(): Settings {
  try {
    return parseSettings(process.env);
  } catch (error) {
    throw error instanceof SettingError ? new CommandError(error.message) : error;
  }
}

export function appUrlOf({ APP_URL, PORT }: Settings): string {
  return APP_URL ?? `http://localhost:${PORT}`;
}

/** Completes the environment from which the app reads its configuration. */
export function configureApp(settings: Settings, { appUrl, databaseUrl }: Addresses): void {
  // Next would fill the gaps from .env.local and its like, which nothing has validated.
  for (const name of SETTING_NAMES) process.env[name] ??= "";
  Object.assign(process.env, {
    DATABASE_URL: databaseUrl,
    APP_SECRET: settings.APP_SECRET ?? generatedSecret(settings.DATA_DIR),
    APP_URL: appUrl,
    AUTH_URL: appUrl,
  });
  reloadConfig();
}
