// What keeps a service from customers at any time.
import { allows, typesOpenTo } from "@/lib/routing";
import type { Cause, ExplainInput } from "@/lib/schemas/unavailability";
import { admits } from "@/lib/storefront";
import { formatDuration } from "@/lib/time/format";
import { namesOf } from "@/lib/words";
import type { Portal } from "@/prisma/generated/client";
import { db } from "@/server/platform/database";
import type { Question } from "@/server/routing/question";
import { minutesOf, type VisitPlan } from "./plan-visit";

type Plan = VisitPlan & { question: Question };

function ofOrganization({ organization }: Plan, setting: Cause["setting"], text: string): Cause {
  return { text, ownerType: "ORGANIZATION", ownerId: organization.id, source: null, sourceId: null, setting };
}

function customerTypeCauses(plan: Plan): Cause[] {
  const type = plan.question.customerType;
  if (!type) return [];
  const texts = plan.services
    .filter(({ id }) => !allows(type.serviceIds, id))
    .map(({ name }) => `${name} is not for the customer type ${type.name}`);
  const longest = type.maxDurationMinutes ?? Infinity;
  if (minutesOf(plan) > longest)
    texts.push(`The customer type ${type.name} can book at most ${formatDuration(longest)}`);
  return texts.map((text) => ofOrganization(plan, "CUSTOMER_TYPES", text));
}

async function serviceCauses({ services }: Plan, customerId: string | undefined): Promise<Cause[]> {
  const memberships = customerId ? await db().communityMember.findMany({ where: { customerId } }) : [];
  const memberOf = memberships.map(({ communityId }) => communityId);
  return services.flatMap((service): Cause[] => {
    const why = !service.bookableOnline
      ? "is not on the portal: only staff can book it"
      : !admits(service, memberOf) && "is shown only to the members of its communities";
    const owner = { ownerType: "SERVICE", ownerId: service.id, source: null, sourceId: null } as const;
    return why ? [{ text: `${service.name} ${why}`, ...owner }] : [];
  });
}

/** Narrows the portals down, and names the step at which none is left. */
async function portalCauses(plan: Plan, portals: Portal[], isTypeAsked: boolean): Promise<Cause[]> {
  const { services, location, organization, question } = plan;
  const [names, type] = [namesOf(services), isTypeAsked ? question.customerType : null];
  const types = type ? await db().customerType.findMany({ where: { organizationId: organization.id } }) : [];
  const steps: [(portal: Portal) => boolean, string][] = [
    [({ serviceIds }) => services.every(({ id }) => allows(serviceIds, id)), `No portal shows ${names}`],
    [({ locationIds }) => allows(locationIds, location.id), `No portal shows ${names} at ${location.name}`],
    [
      ({ customerTypeIds }) => !type || typesOpenTo(types, customerTypeIds, type.id).some(({ id }) => id === type.id),
      `No portal shows ${names} to the customer type ${type?.name}`,
    ],
    [({ forPartners }) => !forPartners, `Only a portal for partners shows ${names}`],
  ];
  let left = portals;
  const failed = steps.find(([fits]) => (left = left.filter(fits)).length === 0);
  return failed ? [ofOrganization(plan, "PORTALS", failed[1])] : [];
}

/** An organization with no portal at all may take its bookings through the API, so that alone is no cause. */
export async function visibilityOf(
  plan: Plan,
  { customerId, customerTypeId }: ExplainInput,
): Promise<{ hasPortal: boolean; causes: Cause[] }> {
  const portals = await db().portal.findMany({ where: { organizationId: plan.organization.id } });
  const hasPortal = portals.length > 0;
  const unlisted = hasPortal ? await portalCauses(plan, portals, Boolean(customerId ?? customerTypeId)) : [];
  return { hasPortal, causes: [...customerTypeCauses(plan), ...(await serviceCauses(plan, customerId)), ...unlisted] };
}
