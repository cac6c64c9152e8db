import * as z from "zod";
import { id, name, slug } from "./fields";
import { listInput, search } from "./lists";
import { recordOut } from "./outputs";

export const createPortalInput = z.strictObject({ name, slug });
export type CreatePortalInput = z.output<typeof createPortalInput>;

export const updatePortalInput = createPortalInput.partial().extend({ id });
export type UpdatePortalInput = z.output<typeof updatePortalInput>;

export const listPortalsInput = listInput("name", "createdAt", "updatedAt").extend({ search });
export type ListPortalsInput = z.output<typeof listPortalsInput>;

export const portalOutput = recordOut
  .extend({ name: z.string(), slug: z.string(), url: z.string() })
  .meta({ id: "Portal" });
export type Portal = z.infer<typeof portalOutput>;
