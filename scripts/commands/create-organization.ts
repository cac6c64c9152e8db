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

export async function createOrganization(input: Record<string, unknown>, signal: AbortSignal): Promise<void> {
  const settings = readSettings();
  const { stop, organizationId, apiKey, inviteUrl } = await withCleanups(async (defer) => {
    configureApp(settings, await openCommandDatabase(settings, defer, signal));
    const { closeDatabase } = await import("@/server/platform/database");
    const { provisionOrganization } = await import("@/server/organizations/provision-organization");
    defer(closeDatabase);
    signal.throwIfAborted();
    return provisionOrganization(input).catch((error: unknown) => {
      throw error instanceof AppError ? inTermsOfOptions(error) : error;
    });
  });
  console.log("Created. Send the invitation link to the owner, and keep the API key: it is not shown again.");
  console.log(JSON.stringify({ organizationId, apiKey, inviteUrl }));
  await stop();
}
