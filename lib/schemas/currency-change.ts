import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { currency } from "./fields";
import { updateOrganizationInput } from "./organizations";

/** The settings, and what it takes to change their currency. An organization's file has only the settings. */
export const changeOrganizationInput = updateOrganizationInput.extend({
  currency: currency
    .optional()
    .describe("With `exchangeRate`, every price in the old one is converted. Without it, they keep theirs."),
  exchangeRate: z
    .number()
    .positive("Must be above zero.")
    .max(LIMITS.count)
    .nullish()
    .describe("What one unit of the old currency becomes."),
});
export type ChangeOrganizationInput = z.output<typeof changeOrganizationInput>;
