import { everyDay } from "@/lib/schemas/hours";
import { addDays, MINUTE, WEEKDAYS } from "@/lib/time/days";
import type { Caller } from "../caller";

/** Few enough times that about half of all requests lose. */
const DAYS = 4;
const OPEN_MINUTES = 8 * 60;

export interface Visit {
  locationId: string;
  serviceIds: string[];
  startsAt: string;
}

export interface Business {
  /** A random time, for a random service unless one is given. */
  visit(serviceId?: string): Visit;
}

export function anyOf<Item>(items: readonly Item[]): Item {
  return items[Math.floor(Math.random() * items.length)] as Item;
}

/** Three staff and one room, shared by a service with buffers, one with a daily limit, and a class. */
export async function openBusiness(api: Caller): Promise<Business> {
  const add = async (path: string, fields: object) => (await api.data(`POST ${path}`, fields)).id;
  const locationId = await add("/locations", {
    name: "Harbour",
    timeZone: "UTC",
    hours: everyDay(WEEKDAYS, "09:00", "17:00"),
  });
  const locationIds = [locationId];
  const addStaff = (name: string) => add("/resources", { name, kind: "STAFF", locationIds, maxMinutesPerDay: 240 });
  const staff = [await addStaff("Anna"), await addStaff("Bo"), await addStaff("Cai")];
  const roomIds = [await add("/resources", { name: "Room", kind: "ROOM", locationIds })];

  const steps = new Map<string, number>();
  for (const service of [
    { name: "Cut", durationMinutes: 30, slotIntervalMinutes: 15, bufferAfterMinutes: 10, resourceIds: staff },
    { name: "Talk", durationMinutes: 45, slotIntervalMinutes: 15, dailyLimitCount: 3, resourceIds: staff, roomIds },
    { name: "Class", durationMinutes: 60, slotIntervalMinutes: 240, capacity: 4, resourceIds: staff.slice(2), roomIds },
  ]) {
    steps.set(await add("/services", { ...service, locationIds }), service.slotIntervalMinutes);
  }

  const firstDate = addDays(new Date().toISOString().slice(0, 10), 7);
  const below = (bound: number) => Math.floor(Math.random() * bound);
  return {
    visit(serviceId = anyOf([...steps.keys()])) {
      const step = steps.get(serviceId) ?? NaN;
      const opening = Date.parse(`${addDays(firstDate, below(DAYS))}T09:00Z`);
      const startsAt = new Date(opening + below(OPEN_MINUTES / step) * step * MINUTE).toISOString();
      return { locationId, serviceIds: [serviceId], startsAt };
    },
  };
}
