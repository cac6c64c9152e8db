import type { Fields } from "./api";
import { guest, type Shop, TUESDAY } from "./shop";

/** At a class of one seat that is full all Tuesday: one entry for each route that uses one up. */
export async function waitlistInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api, locationId, staffId: resourceId } = shop;
  const serviceId = await shop.addService("Sought after", { waitlistEnabled: true });
  await shop.booked(`${TUESDAY} 15:00`, { serviceIds: [serviceId] });
  const wish = async () => {
    const { id: customerId } = await api.create("/customers", guest());
    return {
      locationId,
      serviceId,
      resourceId,
      customerId,
      startsAt: shop.at(`${TUESDAY} 15:00`),
      endsAt: shop.at(`${TUESDAY} 16:00`),
    };
  };
  const entry = async () => ({ id: (await api.create("/waitlist-entries", await wish())).id });
  const offered = await entry();
  await api.create(`/waitlist-entries/${offered.id}/offer`, { startsAt: shop.at(`${TUESDAY} 16:00`) });
  return {
    "waitlistEntries.list": {},
    "waitlistEntries.create": await wish(),
    "waitlistEntries.get": offered,
    "waitlistEntries.offer": { ...(await entry()), startsAt: shop.at(`${TUESDAY} 14:00`) },
    "waitlistEntries.accept": offered,
    "waitlistEntries.delete": await entry(),
  };
}
