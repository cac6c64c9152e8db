import * as z from "zod";
import { LIMITS } from "../limits";
import { blankable, byId, email, externalId, id, ids, line, name } from "./fields";
import { listInput, search } from "./lists";
import { maxMinutesPerDay } from "./organizations";
import { idOut, importableOut, instantOut } from "./outputs";
import { keywords, labelFilter, labelIds, meetingType, meetingTypes } from "./routing";

const group = { name, description: blankable(line()), resourceIds: ids().optional(), labelIds, externalId };
const groupOut = importableOut.extend({
  name: z.string(),
  description: z.string().nullable(),
  resourceIds: z.array(idOut),
  labelIds: z.array(idOut),
});

export const listGroupsInput = listInput("name", "createdAt", "updatedAt").extend({ search, labelId: labelFilter });
export type ListGroupsInput = z.output<typeof listGroupsInput>;

export const createCompetenceGroupInput = z.strictObject({
  ...group,
  serviceIds: ids().optional().describe("What its members, and those of its subgroups, are qualified for."),
  customerTypeIds: ids().optional().describe("For whom they may give those services. Empty for all."),
  parentIds: ids(LIMITS.groups.count).optional().describe("The groups that it is a subgroup of."),
});
export type CreateCompetenceGroupInput = z.output<typeof createCompetenceGroupInput>;
export const updateCompetenceGroupInput = createCompetenceGroupInput.partial().extend({ id });
export type UpdateCompetenceGroupInput = z.output<typeof updateCompetenceGroupInput>;

export const competenceGroupOutput = groupOut
  .extend({ serviceIds: z.array(idOut), customerTypeIds: z.array(idOut), parentIds: z.array(idOut) })
  .meta({ id: "CompetenceGroup" });
export type CompetenceGroup = z.infer<typeof competenceGroupOutput>;

export const createServiceGroupInput = z.strictObject({
  ...group,
  email: blankable(email).describe("The team's."),
  competenceGroupIds: ids(LIMITS.groups.count)
    .optional()
    .describe("Their members, and their subgroups', are members too."),
  skills: keywords.optional().describe("Staff who have all of these are members too."),
  trigger: z
    .strictObject({
      locationIds: ids().optional().describe("The customer's own branch."),
      customerTypeIds: ids().optional(),
      serviceIds: ids().optional(),
    })
    .optional()
    .describe("All lists that are set must match. An empty one matches anything."),
  serviceLevel: z
    .strictObject({
      meetingTypes: meetingTypes.optional(),
      locationIds: ids().optional().describe("Where it takes `PHYSICAL` meetings."),
    })
    .optional()
    .describe("What it takes on. Here an empty list means none."),
  maxMinutesPerDay: maxMinutesPerDay.describe("For each member who has no limit of their own."),
});
export type CreateServiceGroupInput = z.output<typeof createServiceGroupInput>;
export const updateServiceGroupInput = createServiceGroupInput.partial().extend({ id });
export type UpdateServiceGroupInput = z.output<typeof updateServiceGroupInput>;

export const serviceGroupOutput = groupOut
  .extend({
    email: z.string().nullable(),
    competenceGroupIds: z.array(idOut),
    skills: z.array(z.string()),
    trigger: z.object({ locationIds: z.array(idOut), customerTypeIds: z.array(idOut), serviceIds: z.array(idOut) }),
    serviceLevel: z.object({ meetingTypes: z.array(meetingType), locationIds: z.array(idOut) }),
    maxMinutesPerDay: z.number().nullable(),
    memberCount: z.number().describe("From all sources. `resourceIds` are only those who were assigned."),
  })
  .meta({ id: "ServiceGroup" });
export type ServiceGroup = z.infer<typeof serviceGroupOutput>;

export const membershipOutput = z
  .object({
    id: idOut,
    name: z.string(),
    joinedAt: instantOut,
    sources: z.array(z.enum(["DIRECT", "COMPETENCE_GROUP", "SKILLS"])),
    competenceGroupIds: z.array(idOut).describe("With `COMPETENCE_GROUP`."),
  })
  .meta({ id: "GroupMembership" });
export type GroupMembership = z.infer<typeof membershipOutput>;

export const personsGroupsOutput = z.object({
  competenceGroups: z.array(membershipOutput),
  serviceGroups: z.array(membershipOutput),
});
export type PersonsGroups = z.infer<typeof personsGroupsOutput>;

export const changeGroupsInput = byId.extend({
  competenceGroupIds: ids(LIMITS.groups.count).optional(),
  serviceGroupIds: ids(LIMITS.groups.count).optional(),
});
export type ChangeGroupsInput = z.output<typeof changeGroupsInput>;
