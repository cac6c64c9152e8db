import * as z from "zod";
import { LIMITS } from "../limits";
import { blankable, color, externalId, id, line, name, wholeNumber } from "./fields";
import { listInput, search } from "./lists";
import { importableOut } from "./outputs";

export const createLabelInput = z.strictObject({
  name,
  color,
  description: blankable(line()),
  active: z.boolean().optional().describe("One that is not stays where it is, but cannot be put on more."),
  tier: wholeNumber(1, LIMITS.labels.tiers)
    .nullish()
    .describe("Service groups are tried by the lowest tier among their active labels."),
  externalId,
});
export type CreateLabelInput = z.output<typeof createLabelInput>;
export const updateLabelInput = createLabelInput.partial().extend({ id });
export type UpdateLabelInput = z.output<typeof updateLabelInput>;

export const listLabelsInput = listInput("name", "createdAt", "updatedAt").extend({
  search: search.describe("Forgives accents and a slip or two."),
  active: z.boolean().optional(),
});
export type ListLabelsInput = z.output<typeof listLabelsInput>;

export const suggestLabelsInput = z.strictObject({
  prefix: line(LIMITS.nameLength).describe("Of any word in the name."),
});

export const labelOutput = importableOut
  .extend({
    name: z.string(),
    color: z.string().nullable(),
    description: z.string().nullable(),
    active: z.boolean(),
    tier: z.number().nullable(),
    usageCount: z.number(),
  })
  .meta({ id: "Label" });
export type Label = z.infer<typeof labelOutput>;
