import type { ApiKey, KeyRatesInput } from "@/lib/schemas/api-keys";
import type { Page } from "@/lib/schemas/lists";
import type { SentInvitation } from "@/lib/schemas/members";
import type {
  FirstOwnerInput,
  ListOrganizationsInput,
  QuotasInput,
  SuspensionInput,
  Tenant,
} from "@/lib/schemas/operator";
import type { ProvisionInput } from "@/lib/schemas/organizations";
import { audit } from "@/server/auth/audit";
import { operatorScope, type Scope, tenant } from "@/server/auth/scope";
import type { Session } from "@/server/auth/session";
import { lockMembers } from "@/server/organizations/grants";
import { inviteOwner, mailInvitation } from "@/server/organizations/invitations";
import { createOrganization } from "@/server/organizations/provision-organization";
import { usageOf } from "@/server/organizations/quotas";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { listPage, matchingWords } from "@/server/trpc/lists";

export async function listTenants(input: ListOrganizationsInput): Promise<Page<Tenant>> {
  const memberships = { where: { role: "OWNER" }, select: { user: { select: { name: true, email: true } } } } as const;
  const { items, meta } = await listPage(input, {
    where: matchingWords(input.search, (word) => [{ name: word }, { slug: word }]),
    count: (query) => db().organization.count(query),
    find: (query) => db().organization.findMany({ ...query, include: { memberships } }),
    present: async (row): Promise<Tenant> => ({
      id: row.id,
      name: row.name,
      slug: row.slug,
      createdAt: row.createdAt.toISOString(),
      suspended: row.suspendedAt !== null,
      owners: row.memberships.map(({ user }) => user.email ?? user.name),
      usage: await usageOf(row),
    }),
  });
  return { items: await Promise.all(items), meta };
}

async function sendOwnerInvitation(tx: Database, scope: Scope, email: string): Promise<SentInvitation> {
  return mailInvitation(tx, scope, { email, role: "OWNER" }, await inviteOwner(tx, scope, email));
}

export function createTenant(session: Session, { ownerEmail, ...named }: ProvisionInput): Promise<SentInvitation> {
  return transaction(async (tx) =>
    sendOwnerInvitation(tx, operatorScope(session, await createOrganization(tx, named)), ownerEmail),
  );
}

function within<Result>(
  session: Session,
  id: string,
  work: (tx: Database, scope: Scope) => Promise<Result>,
): Promise<Result> {
  return transaction(async (tx) => {
    found(await tx.organization.findUnique({ where: { id } }), "ORGANIZATION_NOT_FOUND");
    return work(tx, operatorScope(session, id));
  });
}

/** For when the first invitation expired or went astray. It is no way into an organization that has members. */
export function inviteFirstOwner(session: Session, { id, email }: FirstOwnerInput): Promise<SentInvitation> {
  return within(session, id, async (tx, scope) => {
    await lockMembers(tx, id);
    if (await tx.membership.count({ where: tenant(scope) })) {
      throw new AppError("FORBIDDEN", { message: "This organization has an owner, who does the inviting." });
    }
    await tx.invitation.deleteMany({ where: tenant(scope) });
    return sendOwnerInvitation(tx, scope, email);
  });
}

/** A quota below what is used takes nothing away; it only stops more. */
export function setQuotas(session: Session, { id, ...quotas }: QuotasInput): Promise<void> {
  return within(session, id, async (tx, scope) => {
    await tx.organization.update({ where: { id }, data: quotas });
    await audit(tx, scope, "organization.quotas_set", quotas);
  });
}

export function setSuspended(session: Session, { id, suspended }: SuspensionInput): Promise<void> {
  return within(session, id, async (tx, scope) => {
    const { count } = await tx.organization.updateMany({
      where: { id, suspendedAt: suspended ? null : { not: null } },
      data: { suspendedAt: suspended ? now() : null },
    });
    if (count > 0) await audit(tx, scope, suspended ? "organization.suspended" : "organization.resumed", {});
  });
}

export function tenantKeys(
  session: Session,
  id: string,
): Promise<Pick<ApiKey, "id" | "name" | "hint" | "requestsPerMinute" | "requestsPerSecond">[]> {
  const select = { id: true, name: true, hint: true, requestsPerMinute: true, requestsPerSecond: true };
  return db().apiKey.findMany({
    where: { ...tenant(operatorScope(session, id)), revokedAt: null },
    select,
    orderBy: { id: "asc" },
  });
}

export function setKeyRates(session: Session, { id, keyId, ...rates }: KeyRatesInput): Promise<void> {
  return within(session, id, async (tx, scope) => {
    const [key] = await tx.apiKey.updateManyAndReturn({ where: { ...tenant(scope), id: keyId }, data: rates });
    await audit(tx, scope, "api_key.rates_set", { id: keyId, name: found(key, "API_KEY_NOT_FOUND").name });
  });
}
