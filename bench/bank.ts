import type { CreateCompetenceGroupInput } from "@/lib/schemas/groups";
import { createLabel } from "@/server/catalog/labels";
import { createLocation } from "@/server/catalog/locations";
import { createService } from "@/server/catalog/write-services";
import { createCompetenceGroup } from "@/server/routing/competence-groups";
import { createCustomerType } from "@/server/routing/customer-types";
import { createServiceGroup } from "@/server/routing/service-groups";
import { type Arrangement, storeStaff } from "./store";

const BRANCHES = 40;
const REGIONS = 4;

/**
 * Nobody is named by the service. Each advisor is in their branch's competence group, four levels below the one that is
 * qualified, and in their region's service group, so that a search at one branch has all of them as candidates.
 */
export const asBank: Arrangement = async (scope, workload) => {
  const { timeZone, durationMinutes, slotIntervalMinutes } = workload;
  const locationIds: string[] = [];
  while (locationIds.length < BRANCHES)
    locationIds.push((await createLocation(scope, { name: `Branch ${locationIds.length}`, timeZone })).id);
  const resourceIds = await storeStaff(scope, workload, locationIds);
  const service = { name: "Meeting", durationMinutes, slotIntervalMinutes, locationIds, resourceIds: [] };
  const serviceIds = [(await createService(scope, { ...service, meetingTypes: ["ONLINE"] })).id];
  const customerTypeIds = [(await createCustomerType(scope, { name: "Private", isDefault: true })).id];

  const group = async (input: CreateCompetenceGroupInput) => [(await createCompetenceGroup(scope, input)).id];
  const advisors = await group({ name: "Advisors", serviceIds, customerTypeIds });
  const housing = await group({ name: "Housing", parentIds: advisors });
  const certified = await group({ name: "Certified", parentIds: housing });
  for (let region = 0; region < REGIONS; region++) {
    const name = `Region ${region}`;
    const parentIds = await group({ name, parentIds: certified });
    for (let branch = region; branch < BRANCHES; branch += REGIONS) {
      await group({
        name: `Branch ${branch}`,
        parentIds,
        resourceIds: resourceIds.filter((_, index) => index % BRANCHES === branch),
      });
    }
    await createServiceGroup(scope, {
      name,
      competenceGroupIds: parentIds,
      labelIds: [(await createLabel(scope, { name, tier: region + 1 })).id],
      trigger: { serviceIds, customerTypeIds },
      serviceLevel: { meetingTypes: ["ONLINE"] },
    });
  }
  return { locationId: locationIds[0] ?? "", serviceId: serviceIds[0] ?? "", resourceIds };
};
