import type { Fields } from "./api";
import { MONDAY, type Shop, TUESDAY } from "./shop";

/** `kept` is a booking that is never cancelled. */
export async function bookingInputs(
  shop: Shop,
  kept: { id: string },
  customerId: string,
): Promise<Record<string, Fields>> {
  const { api, locationId, serviceId, staffId: resourceId } = shop;
  const booking = async (fields?: Fields, step?: string) => {
    const { id } = await shop.booked("09:00", fields);
    if (step) await api.create(`/bookings/${id}/${step}`);
    return { id };
  };
  const classAt = async (when: string) => ({ id: (await shop.booked(when)).appointmentId });
  const visit = { ...shop.visit, resourceIds: [resourceId] };
  const range = { dateFrom: MONDAY, dateTo: TUESDAY };
  const listing = { ...visit, ...range, customerId, movingBookingId: kept.id };
  const series = {
    ...visit,
    startsAt: shop.at("2027-06-10 09:00"),
    customerId,
    repeat: { frequency: "WEEKLY", count: 2 },
  };
  return {
    "availability.slots": listing,
    "availability.dates": listing,
    "availability.explain": { ...visit, startsAt: shop.at("10:00"), customerId },
    "availability.unavailable": { locationIds: [locationId], resourceIds: [resourceId], serviceId, ...range },
    "availability.outsideHours": { kind: "ALLOCATION", locationId, serviceId, resourceId, windows: [] },
    "availability.conflicts": { locationId, serviceId, resourceId },
    "reports.bookings": { ...range, locationId },
    "reports.utilisation": { ...range, locationId },
    "reports.busiestHours": { ...range, locationId },
    "reports.revenue": { ...range, locationId },
    "reports.waitlist": { ...range, locationId },
    "holds.create": { ...visit, startsAt: shop.at("10:00"), token: "cart" },
    "holds.release": { token: "cart" },
    "bookings.list": {},
    "bookings.create": { ...visit, startsAt: shop.at("10:00"), customerId },
    "bookings.get": kept,
    "bookings.cancellation": kept,
    "bookings.update": { ...kept, notes: "Fringe", attendees: [{ name: "Kim", email: "kim@example.com" }] },
    "bookings.reschedule": { ...kept, startsAt: shop.at("11:00"), resourceIds: [resourceId] },
    "bookings.cancel": await booking(),
    "bookings.confirm": await booking({ reserve: true }),
    "bookings.checkIn": await booking(),
    "bookings.complete": await booking({}, "check-in"),
    "bookings.noShow": await booking(),
    "bookings.resend": kept,
    "bookingSeries.preview": series,
    "bookingSeries.create": series,
    "appointments.list": { locationId, resourceId: [resourceId], serviceId: [serviceId], ...range },
    "appointments.get": await classAt("2027-06-09 09:00"),
    "appointments.reschedule": { ...(await classAt("2027-06-09 10:00")), startsAt: shop.at("2027-06-09 11:00") },
    "appointments.cancel": await classAt("2027-06-09 12:00"),
    "bookings.events": kept,
    "bookings.ical": kept,
  };
}
