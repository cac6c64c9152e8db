import {
  allMeetingLabels,
  allows,
  commonMeetingTypes,
  type MeetingLabel,
  type MeetingType,
  typesOpenTo,
} from "@/lib/routing";
import { namesOf } from "@/lib/words";
import type { CustomerType, Prisma, ServiceGroup } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { standingOfVisitor } from "@/server/customers/members-only";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";

/** Loaded with a visit's organization, so that routing costs no query of its own. */
export const routingInclude = {
  customerTypes: true,
  serviceGroups: { include: { members: { select: { resourceId: true } } }, orderBy: { name: "asc" } },
  labels: { where: { active: true, tier: { not: null } }, select: { id: true, tier: true } },
} satisfies Prisma.OrganizationInclude;

export type RoutedOrganization = Prisma.OrganizationGetPayload<{ include: typeof routingInclude }>;

/** Who wants to meet about what, and how. */
export interface Question {
  locationId: string;
  customerLocationId: string;
  serviceIds: string[];
  meetingType: MeetingType;
  customerType: CustomerType | null;
}

export function meetingLabelsOf({ meetingTypes }: { meetingTypes: Prisma.JsonValue }): MeetingLabel[] {
  return allMeetingLabels(stored<MeetingLabel[]>(meetingTypes));
}

export function meetingTypeFor(
  organization: RoutedOrganization,
  services: { name: string; meetingTypes: MeetingType[] }[],
  asked?: MeetingType,
): MeetingType {
  const allowed = commonMeetingTypes(meetingLabelsOf(organization), services);
  const [type] = asked ? allowed.filter((one) => one === asked) : allowed;
  if (type) return type;
  if (allowed.length === 0) throw invalid("serviceIds", "Have no meeting type in common.");
  throw invalid("meetingType", `${namesOf(services)} can only be ${allowed.join(" or ")}.`);
}

/** What a visitor says of themselves counts only where it gives them nothing that anyone could not have. */
export async function customerTypeFor(
  database: Database,
  scope: Scope,
  types: CustomerType[],
  { customerTypeId, customerId }: { customerTypeId?: string; customerId?: string | null },
): Promise<CustomerType | null> {
  const asked = customerTypeId
    ? found(
        types.find(({ id }) => id === customerTypeId),
        "CUSTOMER_TYPE_NOT_FOUND",
        "customerTypeId",
      )
    : undefined;
  if (types.length === 0) return null;
  const { actor } = scope;
  if (actor.type === "VISITOR") {
    const own = await standingOfVisitor(database, actor.portal, actor.person);
    const open = typesOpenTo(types, actor.portal.customerTypeIds, own.customerTypeId);
    if (asked && !open.includes(asked)) throw new AppError("CUSTOMER_TYPE_NOT_ALLOWED");
    return asked ?? open[0] ?? null;
  }
  if (asked) return asked;
  const customer = customerId
    ? await database.customer.findUnique({
        where: { ...tenant(scope), id: customerId },
        select: { customerTypeId: true },
      })
    : null;
  return types.find(({ id }) => id === customer?.customerTypeId) ?? types.find(({ isDefault }) => isDefault) ?? null;
}

/** Why a service group does not take this on, or null if it does. */
export function mismatchOf(group: ServiceGroup, question: Question): string | null {
  const { locationId, customerLocationId, serviceIds, meetingType, customerType } = question;
  if (!allows(group.customerLocationIds, customerLocationId)) return "Is not for this branch’s customers";
  if (!allows(group.customerTypeIds, customerType?.id)) return "Is not for this customer type";
  if (!serviceIds.every((id) => allows(group.serviceIds, id))) return "Is not for this service";
  if (!group.meetingTypes.includes(meetingType)) return "Does not take this meeting type";
  if (meetingType === "PHYSICAL" && !group.meetingLocationIds.includes(locationId))
    return "Does not come to this location";
  return null;
}
