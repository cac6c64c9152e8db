import * as z from "zod";
import { blankable, externalId, id, line, name } from "./fields";
import { listInput, search } from "./lists";
import { idOut, importableOut } from "./outputs";

export const createCommunityInput = z.strictObject({ name, description: blankable(line()), externalId });
export type CreateCommunityInput = z.output<typeof createCommunityInput>;

export const updateCommunityInput = createCommunityInput.partial().extend({ id });
export type UpdateCommunityInput = z.output<typeof updateCommunityInput>;

export const listCommunitiesInput = listInput("name", "createdAt", "updatedAt").extend({ search });
export type ListCommunitiesInput = z.output<typeof listCommunitiesInput>;

export const communityMemberInput = z.strictObject({ id, customerId: id });
export type CommunityMemberInput = z.output<typeof communityMemberInput>;

export const communityOutput = importableOut
  .extend({
    name: z.string(),
    description: z.string().nullable(),
    memberCount: z.number(),
    serviceIds: z.array(idOut).describe("The services that name it in their `communityIds`."),
  })
  .meta({ id: "Community" });
export type Community = z.infer<typeof communityOutput>;
