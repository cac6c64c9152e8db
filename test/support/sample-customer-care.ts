import type { Fields } from "./api";
import type { Shop } from "./shop";

export async function customerCareInputs(shop: Shop): Promise<Record<string, Fields>> {
  const booked = async () => (await shop.booked("09:00")).customerId;
  const id = await booked();
  const { id: identifierId } = await shop.api.create(`/customers/${id}/identifiers`, { type: "BARCODE", code: "5701" });
  const pair = { id: await booked(), targetId: id };
  const member = { id: (await shop.api.create("/communities", { name: "Friends" })).id, customerId: id };
  return {
    "customers.lookup": { code: "5701" },
    "customers.history": { id },
    "customers.addIdentifier": { id, type: "MEMBER_NUMBER", code: "M-1" },
    "customers.removeIdentifier": { id, identifierId },
    "customerCare.previewMerge": pair,
    "customerCare.merge": pair,
    "customerCare.previewErasure": { id },
    "customerCare.erase": { id: await booked(), cancelUpcoming: true },
    "communities.addMember": member,
    "communities.removeMember": member,
  };
}
