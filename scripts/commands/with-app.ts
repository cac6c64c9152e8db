import { AppError } from "@/server/platform/errors";
import { CommandError } from "../command-error.mjs";
import { openCommandDatabase } from "../launcher/open-database";
import { configureApp, readSettings } from "../launcher/settings";
import { withCleanups } from "../system/cleanups";

function inTermsOfOptions({ details, message }: AppError): CommandError {
  const option = (field: string) => `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return new CommandError(
    details.map((problem) => `${option(problem.field)}: ${problem.message}`).join(" ") || message,
  );
}

/** Runs one of the app's operations, with or without a running server. `work` must import the app's modules itself. */
export async function withApp(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
  const settings = readSettings();
  const { stop } = await withCleanups(async (defer) => {
    configureApp(settings, await openCommandDatabase(settings, defer, signal));
    const { closeDatabase } = await import("@/server/platform/database");
    defer(closeDatabase);
    signal.throwIfAborted();
    await work().catch((error: unknown) => {
      throw error instanceof AppError ? inTermsOfOptions(error) : error;
    });
    return {};
  });
  await stop();
}
