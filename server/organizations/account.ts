import { isOperator } from "@/server/auth/scope";
import { membershipsOf, type Session } from "@/server/auth/session";
import { db } from "@/server/platform/database";

export interface Account {
  name: string;
  email: string | null;
  isOperator: boolean;
  organizations: { name: string; slug: string; suspended: boolean }[];
}

/** A login and the organizations that this session can work in, oldest membership first. */
export async function accountOf(session: Session | null): Promise<Account | null> {
  if (!session) return null;
  const { name, email } = session.user;
  const memberships = await db().membership.findMany({
    where: membershipsOf(session),
    orderBy: { createdAt: "asc" },
    select: { organization: { select: { name: true, slug: true, suspendedAt: true } } },
  });
  const organizations = memberships.map(({ organization: { suspendedAt, ...named } }) => ({
    ...named,
    suspended: suspendedAt !== null,
  }));
  return { name, email, isOperator: isOperator(session), organizations };
}
