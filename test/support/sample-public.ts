import type { Fields } from "./api";
import { guest, MONDAY, type Shop, TUESDAY } from "./shop";

export async function publicInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api, locationId, timeZone } = shop;
  const fields = [{ key: "photo", type: "IMAGE", label: "Photo" }];
  const { id: portalId } = await api.create("/portals", { name: "Own", slug: "own", fields });
  const { id: withCodes } = await api.create("/portals", { name: "Coded", slug: "coded", verifiesGuests: true });
  const [visit, range, holdToken] = [
    { portalId, ...shop.visit },
    { dateFrom: MONDAY, dateTo: TUESDAY },
    "a front end's token for holds",
  ];
  const startsAt = shop.at("2027-06-11 09:00");
  const token = (await shop.booked("2027-06-11 10:00")).manageUrl.split("/").at(-1);
  return {
    ...Object.fromEntries(["get", "business", "staff"].map((name) => [`publicPortals.${name}`, { portalId }])),
    "publicPortals.services": { portalId, locationId },
    "publicPortals.dates": { ...visit, ...range },
    "publicPortals.slots": { ...visit, ...range },
    "publicPortals.hold": { ...visit, startsAt, token: holdToken },
    "publicPortals.release": { portalId, token: holdToken },
    "publicPortals.requestCode": { portalId: withCodes, email: guest().email, holdToken },
    "publicPortals.upload": { portalId, name: "photo.png" },
    "publicPortals.book": { ...visit, startsAt, timeZone, holdToken, customer: guest() },
    "publicBookings.get": { token },
    "publicBookings.cancellation": { token },
    "publicBookings.slots": { token, ...range },
    "publicBookings.reschedule": { token, startsAt },
    "publicBookings.cancel": { token },
  };
}
