import { API_SCOPES, EVERY_SCOPE, PERMISSIONS, type Permission } from "@/lib/permissions";
import type { Role } from "@/prisma/generated/client";

import type { Person } from "./person";

/** Who is acting. Every request resolves to exactly one. */
export type Actor =
  | { type: "MEMBER"; id: string; name: string; role: Role }
  | { type: "API_CLIENT"; id: string; name: string; scopes: string[] }
  /** Holds the manage link of this one booking. */
  | { type: "CUSTOMER"; bookingId: string }
  /** On a portal; with a `person` once signed in as that portal requires. */
  | { type: "VISITOR"; portalId: string; person: Person | null }
  /** Runs the installation, and may see nothing inside an organization. */
  | { type: "OPERATOR"; id: string; name: string }
  /** A job or a command. */
  | { type: "SYSTEM" };

const EVERYTHING = Object.keys(PERMISSIONS) as Permission[];

const OWN_WORK: Permission[] = [
  "dashboard:use",
  "organization:read",
  "catalog:read",
  "catalog:write",
  "schedules:read",
  "schedules:write",
  "bookings:read",
  "bookings:write",
];

/** What a role may do. To which records is a matter of its reach. */
const ROLE_PERMISSIONS: Record<Role, readonly Permission[]> = {
  OWNER: EVERYTHING,
  // Whoever controls a provider can sign in as anyone who has linked it, owners too.
  ADMIN: EVERYTHING.filter((permission) => permission !== "sign-in:manage"),
  USER: [
    ...OWN_WORK,
    "bookings:override",
    "customers:read",
    "customers:write",
    "portals:read",
    "messages:read",
    "usage:read",
    "api-keys:read",
  ],
  RESOURCE: OWN_WORK,
};

/** The one table of who may do what. Customers and visitors have only the procedures made for them. */
export function permissionsOf(actor: Actor): readonly Permission[] {
  switch (actor.type) {
    case "MEMBER":
      return ROLE_PERMISSIONS[actor.role];
    case "API_CLIENT":
      return API_SCOPES.filter((scope) => actor.scopes.includes(scope) || actor.scopes.includes(EVERY_SCOPE));
    case "SYSTEM":
      return EVERYTHING;
    case "OPERATOR":
    case "CUSTOMER":
    case "VISITOR":
      return [];
  }
}

export function personOf(actor: Actor): Person | null {
  return actor.type === "VISITOR" ? actor.person : null;
}

/** What an event keeps of its actor. */
export function actorStamp(actor: Actor): { type: Actor["type"]; id?: string; name?: string; signedInWith?: string } {
  const person = personOf(actor);
  if (person) return { type: "CUSTOMER", id: person.userId, signedInWith: person.method };
  return "name" in actor ? { type: actor.type, id: actor.id, name: actor.name } : { type: actor.type };
}
