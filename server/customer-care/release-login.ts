import { tenant, type Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";

/** For a login whose customer record is gone. It is shared by all organizations, and stays while any has use for it. */
export async function releaseLogin(tx: Database, scope: Scope, userId: string): Promise<void> {
  const worksHere = { OR: [{ memberships: { some: tenant(scope) } }, { partnerBookings: { some: tenant(scope) } }] };
  await tx.identity.deleteMany({ where: { ...tenant(scope), userId, user: { NOT: worksHere } } });

  const none = { none: {} };
  const user = await tx.user.findUnique({
    where: { id: userId, isOperator: false, memberships: none, customers: none, partnerBookings: none },
  });
  if (!user) return;
  const { email, emailUnproven } = user;
  const opensGuestRecord =
    email && !emailUnproven && (await tx.customer.findFirst({ where: { email, userId: null, emailUnproven: false } }));
  if (opensGuestRecord) return;
  await tx.session.deleteMany({ where: { userId } });
  await tx.identity.deleteMany({ where: { userId } });
  if (email) await tx.mailedSecret.deleteMany({ where: { email } });
  await tx.user.delete({ where: { id: userId } });
}
