import { LIMITS } from "@/lib/limits";
import type { RegistrationInput } from "@/lib/schemas/operator";
import { systemScope } from "@/server/auth/scope";
import { inviteOwner, mailInvitation } from "@/server/organizations/invitations";
import { createOrganization } from "@/server/organizations/provision-organization";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { randomToken } from "@/server/platform/secrets";
import { queueSystemMail } from "@/server/platform/system-mail";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { allowMailTo, keepSecret, secretHashOf } from "@/server/sign-in/mailed-secrets";
import { getInstallation } from "./installation";

const purpose = "REGISTRATION";

export async function isRegistrationOpen(): Promise<boolean> {
  const { registrationOpen, sendsMail } = await getInstallation();
  return registrationOpen && sendsMail;
}

async function requireOpen(): Promise<void> {
  if (!(await isRegistrationOpen())) throw new AppError("REGISTRATION_CLOSED");
}

/** Nothing is made, and no name is taken, until the address is proven. */
export async function requestRegistration(email: string): Promise<void> {
  await requireOpen();
  await allowMailTo(email);
  const token = randomToken();
  await transaction(async (tx) => {
    await keepSecret(tx, purpose, email, token, LIMITS.registrationLinkMinutes);
    await queueSystemMail(tx, {
      to: email,
      sender: "Tidsrum",
      subject: "Create your organization",
      heading: "Create your organization",
      paragraphs: [
        `The link works once, for ${LIMITS.registrationLinkMinutes} minutes. If you did not ask for it, ignore this email.`,
      ],
      action: { label: "Continue", url: absoluteUrl(`/register/${token}`) },
    });
  });
}

const unexpired = (token: string) => ({ purpose, secretHash: secretHashOf(token), expiresAt: { gt: now() } }) as const;

export async function registrationEmail(token: string): Promise<string | undefined> {
  return (await db().mailedSecret.findFirst({ where: unexpired(token) }))?.email;
}

/** Ends in the owner's invitation, which knows new logins from old. It is mailed too, in case they stop halfway. */
export async function completeRegistration({
  token,
  organizationName: name,
  ...details
}: RegistrationInput): Promise<{ inviteUrl: string }> {
  await requireOpen();
  const email = found(await registrationEmail(token), "LINK_NOT_FOUND");
  return transaction(async (tx) => {
    const { count } = await tx.mailedSecret.deleteMany({ where: unexpired(token) });
    if (count === 0) throw new AppError("LINK_NOT_FOUND");
    const scope = systemScope(await createOrganization(tx, { name, ...details }));
    const inviteUrl = await inviteOwner(tx, scope, email);
    await mailInvitation(tx, scope, { email, role: "OWNER" }, inviteUrl);
    return { inviteUrl };
  });
}
