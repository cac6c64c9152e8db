import * as z from "zod";
import { AUTHENTICATION_TYPES } from "../sign-in";
import { id, name, slug } from "./fields";
import { listInput, search } from "./lists";
import { recordOut } from "./outputs";

const authenticationType = z.enum(AUTHENTICATION_TYPES);

export const createPortalInput = z.strictObject({
  name,
  slug,
  authenticationType: authenticationType
    .optional()
    .describe("Nobody holds or books there without this very kind of sign-in."),
  asksCpr: z.boolean().optional().describe("Asks MitID for the CPR number. Only with `MITID`."),
});
export type CreatePortalInput = z.output<typeof createPortalInput>;

export const updatePortalInput = createPortalInput.partial().extend({ id });
export type UpdatePortalInput = z.output<typeof updatePortalInput>;

export const listPortalsInput = listInput("name", "createdAt", "updatedAt").extend({ search });
export type ListPortalsInput = z.output<typeof listPortalsInput>;

export const portalOutput = recordOut
  .extend({ name: z.string(), slug: z.string(), url: z.string(), authenticationType, asksCpr: z.boolean() })
  .meta({ id: "Portal" });
export type Portal = z.infer<typeof portalOutput>;
