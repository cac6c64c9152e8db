import * as z from "zod";
import type { Permission } from "../permissions";
import { ROLES, type Reach, type Role } from "../roles";
import { email, flag, id, ids, line, text } from "./fields";
import { listInput, search } from "./lists";

const grantFields = {
  role: z.enum(ROLES),
  /** Null for all of them. */
  locationIds: ids().min(1, "Choose at least one.").nullable().default(null),
  resourceId: id.nullable().default(null),
};

/** A role with its reach. */
export type Grant = Reach & { role: Role };

function checkGrant({ role, locationIds, resourceId }: Grant, context: z.RefinementCtx): void {
  if (locationIds && role !== "USER") flag(context, "locationIds", "Only a user can be limited to locations.");
  if (role === "RESOURCE" && !resourceId) flag(context, "resourceId", "Choose the person or room.");
  if (role !== "RESOURCE" && resourceId) flag(context, "resourceId", "Only the resource role is tied to a resource.");
}

export const grantInput = z.strictObject(grantFields).superRefine(checkGrant);

export const inviteInput = z.strictObject({ email: email.min(1), ...grantFields }).superRefine(checkGrant);
export type InviteInput = z.output<typeof inviteInput>;

export const updateMemberInput = z.strictObject({ id, ...grantFields }).superRefine(checkGrant);
export type UpdateMemberInput = z.output<typeof updateMemberInput>;

export const listMembersInput = listInput("name").omit({ updatedSince: true }).extend({ search });
export type ListMembersInput = z.output<typeof listMembersInput>;

export interface Member extends Grant {
  /** The login's. */
  id: string;
  name: string;
  email: string | null;
  managedByEntra: boolean;
}

export interface Invitation extends Grant {
  id: string;
  email: string;
  expiresAt: string;
}

/** The link proves the address, so its sender gets it only where it cannot be mailed. */
export interface SentInvitation {
  email: string;
  url: string | null;
}

/** What the signed-in member may do, for the dashboard to mirror. */
export interface Access extends Grant {
  id: string;
  permissions: readonly Permission[];
}

export const helpInput = z.strictObject({ subject: line().min(1), message: text().min(1) });
export type HelpInput = z.output<typeof helpInput>;
