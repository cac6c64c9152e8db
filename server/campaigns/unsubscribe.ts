import type { Subscription } from "@/lib/schemas/campaigns";
import { db } from "@/server/platform/database";
import { found, nullIfRefused } from "@/server/platform/errors";
import { recordEvent } from "@/server/platform/events";
import { transaction } from "@/server/platform/transaction";

async function addresseeOf(unsubscribeToken: string) {
  const row = await db().message.findUnique({
    where: { unsubscribeToken },
    select: { customer: true, organization: { select: { name: true } } },
  });
  return { customer: found(row?.customer, "LINK_NOT_FOUND"), organizationName: row?.organization.name ?? "" };
}

export async function getSubscription(token: string): Promise<Subscription> {
  const { customer, organizationName } = await addresseeOf(token);
  return { organizationName, isSubscribed: customer.marketingConsentAt !== null };
}

/** Also for other records with the same address or number, which is all that its owner knows of. */
export async function unsubscribe(token: string): Promise<Subscription> {
  const { id, organizationId, email, phone } = (await addresseeOf(token)).customer;
  const { channel } = await db().message.findUniqueOrThrow({
    where: { unsubscribeToken: token },
    select: { channel: true },
  });
  const sameAddress = channel === "EMAIL" ? email && { email } : phone && { phone };
  await transaction(async (tx) => {
    const changed = await tx.customer.updateManyAndReturn({
      where: { organizationId, OR: [{ id }, ...(sameAddress ? [sameAddress] : [])], marketingConsentAt: { not: null } },
      data: { marketingConsentAt: null },
    });
    for (const customer of changed) {
      const data = { id: customer.id, fields: ["marketingConsentAt"] };
      await recordEvent(tx, { organizationId, type: "customer.updated", actor: { type: "CUSTOMER" }, data });
    }
  });
  return getSubscription(token);
}

/** What a mailbox provider posts, without cookies, and from addresses that many people share: so without a rate limit. */
export async function unsubscribeInOneClick(token: string): Promise<Response> {
  const done = /^[\w-]{16}$/.test(token) && (await unsubscribe(token).catch(nullIfRefused));
  return new Response(null, { status: done ? 200 : 404 });
}
