import * as z from "zod";
import { LIMITS } from "../limits";
import { blankable, email, id, wholeNumber } from "./fields";
import { listInput, search } from "./lists";
import { firstRunInput, type Usage } from "./organizations";

export const installationInput = z.strictObject({ registrationOpen: z.boolean(), supportEmail: blankable(email) });
export type InstallationInput = z.output<typeof installationInput>;

export const listOrganizationsInput = listInput("name", "createdAt").extend({ search });
export type ListOrganizationsInput = z.output<typeof listOrganizationsInput>;

/** Null for no limit. An organization always has room for its owner. */
export const quotasInput = z.strictObject({
  id,
  maxBookingsPerMonth: wholeNumber(0, LIMITS.quota).nullable(),
  maxMembers: wholeNumber(1, LIMITS.quota).nullable(),
  apiAccess: z.boolean(),
});
export type QuotasInput = z.output<typeof quotasInput>;

export const suspensionInput = z.strictObject({ id, suspended: z.boolean() });
export type SuspensionInput = z.output<typeof suspensionInput>;

export const firstOwnerInput = z.strictObject({ id, email: email.min(1) });
export type FirstOwnerInput = z.output<typeof firstOwnerInput>;

export const registrationInput = firstRunInput.omit({ name: true, email: true, password: true });
export type RegistrationInput = z.output<typeof registrationInput>;

/** All that the operator sees of an organization. */
export interface Tenant {
  id: string;
  name: string;
  slug: string;
  createdAt: string;
  suspended: boolean;
  /** Their addresses, or the names of those who have none. */
  owners: string[];
  usage: Usage;
}
