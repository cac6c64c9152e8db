import type { Fields } from "./api";
import type { Shop } from "./shop";

export async function routingInputs(shop: Shop): Promise<Record<string, Fields>> {
  const groupAt = async (path: string) => (await shop.api.create(path, { name: "Trainees" })).id;
  const [competenceGroupId, serviceGroupId] = [await groupAt("/competence-groups"), await groupAt("/service-groups")];
  const groups = { id: shop.staffId, competenceGroupIds: [competenceGroupId], serviceGroupIds: [serviceGroupId] };
  return {
    "serviceGroups.members": { id: serviceGroupId },
    "groupMemberships.list": { id: shop.staffId },
    "groupMemberships.join": groups,
    "groupMemberships.leave": groups,
    "labels.suggestions": { prefix: "pri" },
    "availability.freeRooms": { id: shop.locationId, startsAt: shop.at("10:00"), endsAt: shop.at("11:00") },
    "organization.timeZones": {},
  };
}
