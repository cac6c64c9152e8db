export const ROLES = ["OWNER", "ADMIN", "USER", "RESOURCE"] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_WORDS: Record<Role, { label: string; hint: string }> = {
  OWNER: { label: "Owner", hint: "Everything, including sign-in providers and other owners." },
  ADMIN: { label: "Admin", hint: "Everything but sign-in providers, owners and other admins." },
  USER: { label: "User", hint: "Bookings, customers, services, the team and schedules." },
  RESOURCE: { label: "Resource", hint: "The record, schedule and bookings of one person or room." },
};

/** The roles that a member with this one may give, by an invitation or a change. */
export function rolesGivenBy(role: Role | undefined): Role[] {
  return ROLES.filter((given) => role === "OWNER" || (role === "ADMIN" && given !== "OWNER"));
}

type Someone = { id: string; role: Role };

export function mayChangeMember(by: Someone, member: Someone): boolean {
  if (by.role !== "ADMIN") return by.role === "OWNER";
  return member.id === by.id || member.role === "USER" || member.role === "RESOURCE";
}

/** How far into an organization someone's permissions go. */
export interface Reach {
  /** Null for all of them, also those to come. */
  locationIds: string[] | null;
  /** Set for a member who is tied to one resource; the locations are then that resource's. */
  resourceId: string | null;
}

/** Whether a location, resource or service is theirs alone to change: no one out of their reach depends on it. */
export function covers({ locationIds, resourceId }: Reach, record: { id: string; locationIds?: string[] }): boolean {
  if (resourceId) return record.id === resourceId;
  return !locationIds || (record.locationIds ?? [record.id]).every((id) => locationIds.includes(id));
}
