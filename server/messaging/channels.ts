import { CHANNELS } from "@/lib/messages";
import type { Channels, SmsAccountInput } from "@/lib/schemas/messages";
import { audit } from "@/server/auth/audit";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { invalid } from "@/server/platform/errors";
import { canSendMail } from "@/server/platform/mail";
import { transaction } from "@/server/platform/transaction";
import type { TwilioAccount } from "./twilio";

const purposeOf = (organizationId: string) => `sms account of ${organizationId}`;

export async function twilioAccountOf(organizationId: string): Promise<TwilioAccount | undefined> {
  const row = await db().smsAccount.findUnique({ where: { organizationId } });
  if (!row) return undefined;
  const authToken = unseal(purposeOf(organizationId), row.sealedAuthToken);
  return { accountSid: row.accountSid, sender: row.sender, authToken: typeof authToken === "string" ? authToken : "" };
}

export async function getChannels({ organizationId }: { organizationId: string }): Promise<Channels> {
  const { sendsEmail, sendsSms, smsAccount } = await db().organization.findUniqueOrThrow({
    where: { id: organizationId },
    select: { sendsEmail: true, sendsSms: true, smsAccount: { select: { accountSid: true, sender: true } } },
  });
  const isOpen = { EMAIL: sendsEmail && canSendMail(), SMS: sendsSms && smsAccount !== null };
  return { hasMailServer: canSendMail(), smsAccount, open: CHANNELS.filter((channel) => isOpen[channel]) };
}

export async function saveSmsAccount(scope: Scope, { authToken, ...account }: SmsAccountInput): Promise<Channels> {
  const { organizationId } = scope;
  const current = await twilioAccountOf(organizationId);
  const token = authToken || (current?.accountSid === account.accountSid && current.authToken);
  if (!token) throw invalid("authToken", "Required.");
  const data = { ...account, sealedAuthToken: seal(purposeOf(organizationId), token) };
  await transaction(async (tx) => {
    await tx.smsAccount.upsert({ where: { organizationId }, create: { organizationId, ...data }, update: data });
    await audit(tx, scope, "sms_account.saved", {});
  });
  return getChannels(scope);
}

export function removeSmsAccount(scope: Scope): Promise<void> {
  return transaction(async (tx) => {
    if ((await tx.smsAccount.deleteMany({ where: tenant(scope) })).count > 0)
      await audit(tx, scope, "sms_account.removed", {});
  });
}
