import { withApp } from "./with-app";

export function createOrganization(input: Record<string, unknown>, signal: AbortSignal): Promise<void> {
  return withApp(signal, async () => {
    const { provisionOrganization } = await import("@/server/organizations/provision-organization");
    const { organizationId, apiKey, inviteUrl } = await provisionOrganization(input);
    console.log("Created. Send the invitation link to the owner, and keep the API key: it is not shown again.");
    console.log(JSON.stringify({ organizationId, apiKey, inviteUrl }));
  });
}
