import type { Prisma } from "@/prisma/generated/client";
import type { Database } from "@/server/platform/database";

/** The one way into an organization, whether by an invitation or by an Entra rule. A member keeps the role they have. */
export async function admitMember(tx: Database, membership: Prisma.MembershipCreateManyInput): Promise<void> {
  await tx.membership.createMany({ data: membership, skipDuplicates: true });
}
