import * as z from "zod";
import { createApiKeyInput, rotationInput } from "@/lib/schemas/api-keys";
import { changeOrganizationInput } from "@/lib/schemas/currency-change";
import { byId, noInput } from "@/lib/schemas/fields";
import { inviteInput, listMembersInput, updateMemberInput } from "@/lib/schemas/members";
import { acceptInvitationInput, firstRunInput, organizationOutput, usageOutput } from "@/lib/schemas/organizations";
import { listTimeZones } from "@/lib/time/zones";
import { now } from "@/server/platform/clock";
import { transaction } from "@/server/platform/transaction";
import { permitted, router, secretLinkHolder, signedIn } from "@/server/trpc/procedures";
import { acceptInvitation, acceptInvitationAs } from "./accept-invitation";
import { createApiKey, listApiKeys, revokeApiKey, rotateApiKey } from "./api-keys";
import { completeFirstRun } from "./first-run";
import { inviteMember, listInvitations, resendInvitation, revokeInvitation } from "./invitations";
import { leaveOrganization, listMembers, ownAccess, removeMember, updateMember } from "./members";
import { getUsage } from "./quotas";
import { loginsOfResource } from "./resource-logins";
import { getOrganization, setupProgress, updateOrganization } from "./settings";

export const organizationRouter = router({
  get: permitted("organization:read")
    .meta({ openapi: { method: "GET", path: "/organization", summary: "Get your organization" } })
    .input(noInput)
    .output(organizationOutput)
    .query(({ ctx }) => getOrganization(ctx.scope)),

  update: permitted("organization:write")
    .meta({ openapi: { method: "PATCH", path: "/organization", summary: "Change your organization's settings" } })
    .input(changeOrganizationInput)
    .output(organizationOutput)
    .mutation(({ ctx, input }) => updateOrganization(ctx.scope, input)),

  usage: permitted("usage:read")
    .meta({ openapi: { method: "GET", path: "/usage", summary: "Get your quotas, and how much of them is used" } })
    .input(noInput)
    .output(usageOutput)
    .query(({ ctx }) => getUsage(ctx.scope)),

  timeZones: permitted("organization:read")
    .meta({
      openapi: { method: "GET", path: "/time-zones", summary: "List the time zones, with their present offsets" },
    })
    .input(noInput)
    .output(z.array(z.object({ name: z.string(), offsetMinutes: z.number() })))
    .query(() => listTimeZones(now().getTime())),

  progress: permitted("organization:read").query(({ ctx }) => setupProgress(ctx.scope)),

  completeFirstRun: secretLinkHolder.input(firstRunInput).mutation(({ input }) => completeFirstRun(input)),

  acceptInvitation: secretLinkHolder
    .input(acceptInvitationInput)
    .mutation(({ ctx, input }) => acceptInvitation(input, ctx.clientAddress)),

  join: signedIn("STAFF")
    .input(acceptInvitationInput.pick({ token: true }))
    .mutation(({ ctx, input }) => acceptInvitationAs(ctx.own, input.token)),
});

const [member, manager] = [permitted("dashboard:use"), permitted("members:manage")];

export const membersRouter = router({
  me: member.query(({ ctx }) => ownAccess(ctx.scope)),
  leave: member.mutation(({ ctx }) => leaveOrganization(ctx.scope)),
  list: manager.input(listMembersInput).query(({ ctx, input }) => listMembers(ctx.scope, input)),
  ofResource: permitted("catalog:write")
    .input(byId)
    .query(({ ctx, input }) => loginsOfResource(ctx.scope, input.id)),
  update: manager.input(updateMemberInput).mutation(({ ctx, input }) => updateMember(ctx.scope, input)),
  remove: manager.input(byId).mutation(({ ctx, input }) => removeMember(ctx.scope, input.id)),
});

export const invitationsRouter = router({
  list: manager.query(({ ctx }) => listInvitations(ctx.scope)),
  create: manager.input(inviteInput).mutation(({ ctx, input }) => inviteMember(ctx.scope, input)),
  resend: manager.input(byId).mutation(({ ctx, input }) => resendInvitation(ctx.scope, input.id)),
  revoke: manager.input(byId).mutation(({ ctx, input }) => revokeInvitation(ctx.scope, input.id)),
});

/** Whoever sees the keys can have personal ones. The operations ask for more where a key is not their own. */
export const apiKeysRouter = router({
  list: permitted("api-keys:read").query(({ ctx }) => listApiKeys(ctx.scope)),

  create: permitted("api-keys:read")
    .input(createApiKeyInput)
    .mutation(({ ctx, input }) => transaction((tx) => createApiKey(tx, ctx.scope, input))),

  rotate: permitted("api-keys:read")
    .input(rotationInput)
    .mutation(({ ctx, input }) => rotateApiKey(ctx.scope, input)),

  revoke: permitted("api-keys:read")
    .input(byId)
    .mutation(({ ctx, input }) => revokeApiKey(ctx.scope, input.id)),
});
