import type { Role } from "@/lib/roles";
import { admitMember } from "@/server/organizations/admit-member";
import type { Database } from "@/server/platform/database";

/** The owner's colleagues, who share the owner's password. */
export const COLLEAGUES: { role: Role; name: string; email: string; about: string }[] = [
  { role: "ADMIN", name: "Demo Admin", email: "admin@example.com", about: "an admin" },
  { role: "USER", name: "Demo User", email: "user@example.com", about: "a user at one location" },
  { role: "RESOURCE", name: "Demo Resource", email: "resource@example.com", about: "tied to one member of staff" },
];

export async function addColleagues(tx: Database, organizationId: string, passwordHash: string): Promise<void> {
  const { resourceId, locationId } = await tx.resourceLocation.findFirstOrThrow({
    where: { organizationId, resource: { kind: "STAFF" } },
    orderBy: [{ resourceId: "asc" }, { locationId: "asc" }],
  });
  for (const { role, name, email } of COLLEAGUES) {
    const { id: userId } = await tx.user.upsert({
      where: { email },
      create: { name, email, passwordHash },
      update: {},
    });
    const reach = {
      locationIds: role === "USER" ? [locationId] : [],
      resourceId: role === "RESOURCE" ? resourceId : null,
    };
    await admitMember(tx, { organizationId, userId, role, ...reach });
  }
}
