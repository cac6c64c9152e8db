import { db } from "@/server/platform/database";

export interface Account {
  name: string;
  email: string;
  organizations: { name: string; slug: string }[];
}

/** A login and the organizations that it works in, oldest membership first. */
export async function accountOf(userId: string | undefined): Promise<Account | null> {
  if (!userId) return null;
  const user = await db().user.findUnique({
    where: { id: userId },
    include: {
      memberships: { orderBy: { createdAt: "asc" }, select: { organization: { select: { name: true, slug: true } } } },
    },
  });
  return user && { name: user.name, email: user.email, organizations: user.memberships.map((one) => one.organization) };
}
