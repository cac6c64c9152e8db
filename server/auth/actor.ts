import { API_SCOPES, EVERY_SCOPE, PERMISSIONS, type Permission } from "@/lib/permissions";
import type { Portal, Role } from "@/prisma/generated/client";
import type { Person } from "./person";

/** Who is acting. Every request resolves to exactly one. */
export type Actor =
  | { type: "MEMBER"; id: string; name: string; role: Role }
  /** With a `role` where the key is personal. */
  | { type: "API_CLIENT"; id: string; name: string; scopes: string[]; role?: Role }
  /** Holds the link of this one booking: its manage link, or the waitlist offer that it is a hold for. */
  | { type: "CUSTOMER"; bookingId: string; isViewOnly?: boolean }
  /** Holds the link of an order. */
  | { type: "BUYER"; orderId: string; isViewOnly?: boolean }
  /** On a portal; with a `person` once signed in as that portal requires. */
  | { type: "VISITOR"; portal: Portal; person: Person | null }
  /** A signed-in customer, on their own account page. */
  | { type: "ACCOUNT"; customerId: string }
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
  "uploads:read",
  "uploads:write",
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
    "orders:read",
    "orders:write",
    "orders:refund",
    "waitlist:read",
    "waitlist:write",
    "portals:read",
    "messages:read",
    "messages:write",
    "reports:read",
    "usage:read",
    "api-keys:read",
  ],
  RESOURCE: OWN_WORK,
};

/** Of a member, or of the maker of a personal key. */
export function roleOf(actor: Actor): Role | undefined {
  return "role" in actor ? actor.role : undefined;
}

export function roleMay(role: Role, permission: Permission): boolean {
  return ROLE_PERMISSIONS[role].includes(permission);
}

/** The one table of who may do what. Customers and visitors have only the procedures made for them. */
export function permissionsOf(actor: Actor): readonly Permission[] {
  switch (actor.type) {
    case "MEMBER":
      return ROLE_PERMISSIONS[actor.role];
    case "API_CLIENT":
      return API_SCOPES.filter((scope) => actor.scopes.includes(scope) || actor.scopes.includes(EVERY_SCOPE)).filter(
        (scope) => !actor.role || roleMay(actor.role, scope),
      );
    case "SYSTEM":
      return EVERYTHING;
    case "OPERATOR":
    case "CUSTOMER":
    case "BUYER":
    case "ACCOUNT":
    case "VISITOR":
      return [];
  }
}

export function personOf(actor: Actor): Person | null {
  return actor.type === "VISITOR" ? actor.person : null;
}

export function portalOf(actor: Actor): Portal | null {
  return actor.type === "VISITOR" ? actor.portal : null;
}

/** What an event keeps of its actor. */
export type ActorStamp = {
  type: Exclude<Actor["type"], "ACCOUNT" | "BUYER"> | "PARTNER";
  id?: string;
  name?: string;
  signedInWith?: string;
};

export function actorStamp(actor: Actor): ActorStamp {
  if (actor.type === "ACCOUNT" || actor.type === "BUYER") return { type: "CUSTOMER" };
  const person = personOf(actor);
  if (person && portalOf(actor)?.forPartners) {
    return { type: "PARTNER", id: person.userId, name: person.name || (person.suggestedEmail ?? "") };
  }
  if (person) return { type: "CUSTOMER", id: person.userId, signedInWith: person.method };
  return "name" in actor ? { type: actor.type, id: actor.id, name: actor.name } : { type: actor.type };
}
