import { reachOf, type Session } from "@/server/auth/session";
import { db } from "@/server/platform/database";

export interface Account {
  name: string;
  email: string | null;
  organizations: { name: string; slug: string }[];
}

/** A login and the organizations that this session can work in, oldest membership first. */
export async function accountOf(session: Session | null): Promise<Account | null> {
  if (!session) return null;
  const { id: userId, name, email } = session.user;
  const memberships = await db().membership.findMany({
    where: { userId, ...reachOf(session) },
    orderBy: { createdAt: "asc" },
    select: { organization: { select: { name: true, slug: true } } },
  });
  return { name, email, organizations: memberships.map((one) => one.organization) };
}
