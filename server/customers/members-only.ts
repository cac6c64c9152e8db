import { admits, type Standing } from "@/lib/storefront";
import type { Portal, Prisma } from "@/prisma/generated/client";
import type { Person } from "@/server/auth/person";
import type { Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";

type Restricted = readonly { communityIds: string[] }[];

/**
 * The communities and type of the record that `customerOf` would book for. A guest has none, and nor has a partner,
 * since both merely type an address.
 */
export async function standingOfVisitor(
  database: Database,
  { organizationId, forPartners }: Pick<Portal, "organizationId" | "forPartners">,
  person: Person | null,
): Promise<Standing> {
  if (!person || forPartners) return {};
  const { userId } = person;
  const records = await database.customer.findMany({
    where: { organizationId, ...recordsOfPerson(person) },
    select: { userId: true, communities: true, customerTypeId: true },
  });
  const record = records.find((one) => one.userId === userId) ?? records[0];
  return {
    memberOf: record?.communities.map((link) => link.communityId),
    customerTypeId: person.customerTypeId ?? record?.customerTypeId,
  };
}

async function requireAdmitted(services: Restricted, loadCommunities: () => Promise<string[]>): Promise<void> {
  if (services.every((service) => admits(service, []))) return;
  const memberOf = await loadCommunities();
  if (!services.every((service) => admits(service, memberOf))) throw new AppError("MEMBERS_ONLY");
}

/** Binds only a portal's visitors, who must be signed in as a member even to see the times. */
export async function requireVisitorIsMember(
  database: Database,
  { actor }: Scope,
  services: Restricted,
): Promise<void> {
  if (actor.type !== "VISITOR") return;
  await requireAdmitted(
    services,
    async () => (await standingOfVisitor(database, actor.portal, actor.person)).memberOf ?? [],
  );
}

export function requireMember(tx: Database, customerId: string | null, services: Restricted): Promise<void> {
  return requireAdmitted(services, async () => {
    const links = customerId ? await tx.communityMember.findMany({ where: { customerId } }) : [];
    return links.map((link) => link.communityId);
  });
}

/** Their own, and the one that their first booking would make theirs. */
export function recordsOfPerson({ userId, provenEmail: email }: Person): Prisma.CustomerWhereInput {
  return { OR: [{ userId }, ...(email ? [{ userId: null, email, emailUnproven: false }] : [])] };
}
