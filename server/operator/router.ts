import { keyRatesInput } from "@/lib/schemas/api-keys";
import { byId } from "@/lib/schemas/fields";
import { helpInput } from "@/lib/schemas/members";
import {
  firstOwnerInput,
  installationInput,
  listOrganizationsInput,
  quotasInput,
  registrationInput,
  suspensionInput,
} from "@/lib/schemas/operator";
import { provisionInput } from "@/lib/schemas/organizations";
import { byEmail } from "@/lib/schemas/sign-in";
import { operator, permitted, router, secretLinkHolder, stranger } from "@/server/trpc/procedures";
import { askForHelp, helpDesk } from "./help";
import { getInstallation, updateInstallation } from "./installation";
import { completeRegistration, requestRegistration } from "./registration";
import {
  createTenant,
  inviteFirstOwner,
  listTenants,
  setKeyRates,
  setQuotas,
  setSuspended,
  tenantKeys,
} from "./tenants";

export const operatorRouter = router({
  installation: operator.query(() => getInstallation()),
  updateInstallation: operator.input(installationInput).mutation(({ input }) => updateInstallation(input)),
  organizations: operator.input(listOrganizationsInput).query(({ input }) => listTenants(input)),
  createOrganization: operator.input(provisionInput).mutation(({ ctx, input }) => createTenant(ctx.own, input)),
  inviteOwner: operator.input(firstOwnerInput).mutation(({ ctx, input }) => inviteFirstOwner(ctx.own, input)),
  setQuotas: operator.input(quotasInput).mutation(({ ctx, input }) => setQuotas(ctx.own, input)),
  apiKeys: operator.input(byId).query(({ ctx, input }) => tenantKeys(ctx.own, input.id)),
  setKeyRates: operator.input(keyRatesInput).mutation(({ ctx, input }) => setKeyRates(ctx.own, input)),
  setSuspended: operator.input(suspensionInput).mutation(({ ctx, input }) => setSuspended(ctx.own, input)),
});

export const registrationRouter = router({
  request: stranger.input(byEmail).mutation(({ input }) => requestRegistration(input.email)),
  complete: secretLinkHolder.input(registrationInput).mutation(({ input }) => completeRegistration(input)),
});

const member = permitted("dashboard:use");

export const helpRouter = router({
  desk: member.query(() => helpDesk()),
  send: member.input(helpInput).mutation(({ ctx, input }) => askForHelp(ctx.scope, input)),
});
