import * as z from "zod";
import { byId, noInput } from "@/lib/schemas/fields";
import {
  acceptInvitationInput,
  apiKeyOutput,
  createApiKeyInput,
  firstRunInput,
  organizationOutput,
  updateOrganizationInput,
} from "@/lib/schemas/organizations";
import { db } from "@/server/platform/database";
import { permitted, router, secretLinkHolder, signedIn } from "@/server/trpc/procedures";
import { acceptInvitation, acceptInvitationAs } from "./accept-invitation";
import { createApiKey, listApiKeys, revokeApiKey } from "./api-keys";
import { completeFirstRun } from "./first-run";
import { getOrganization, setupProgress, updateOrganization } from "./settings";

export const organizationRouter = router({
  get: permitted("organization:read")
    .meta({ openapi: { method: "GET", path: "/organization", summary: "Get your organization" } })
    .input(noInput)
    .output(organizationOutput)
    .query(({ ctx }) => getOrganization(ctx.scope)),

  update: permitted("organization:write")
    .meta({ openapi: { method: "PATCH", path: "/organization", summary: "Change your organization's settings" } })
    .input(updateOrganizationInput)
    .output(organizationOutput)
    .mutation(({ ctx, input }) => updateOrganization(ctx.scope, input)),

  progress: permitted("organization:read").query(({ ctx }) => setupProgress(ctx.scope)),

  completeFirstRun: secretLinkHolder.input(firstRunInput).mutation(({ input }) => completeFirstRun(input)),

  acceptInvitation: secretLinkHolder
    .input(acceptInvitationInput)
    .mutation(({ ctx, input }) => acceptInvitation(input, ctx.clientAddress)),

  join: signedIn("STAFF")
    .input(acceptInvitationInput.pick({ token: true }))
    .mutation(({ ctx, input }) => acceptInvitationAs(ctx.own, input.token)),
});

export const apiKeysRouter = router({
  list: permitted("api-keys:manage")
    .output(z.array(apiKeyOutput))
    .query(({ ctx }) => listApiKeys(ctx.scope)),

  create: permitted("api-keys:manage")
    .input(createApiKeyInput)
    .mutation(({ ctx, input }) => createApiKey(db(), ctx.scope, input)),

  revoke: permitted("api-keys:manage")
    .input(byId)
    .mutation(({ ctx, input }) => revokeApiKey(ctx.scope, input.id)),
});
