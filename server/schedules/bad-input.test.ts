import { beforeAll, expect, test } from "vitest";
import { MONDAY, Shop, TUESDAY } from "@/test/support/shop";

let shop: Shop;
beforeAll(async () => void (shop = await Shop.open()));

function soundInputs(): Record<string, object> {
  const { staffId: resourceId, timeZone } = shop;
  const times = { startTime: "12:00", endTime: "13:00" };
  const range = { dateFrom: MONDAY, dateTo: MONDAY };
  return {
    "POST /blocks": { resourceId, startsAt: `${MONDAY}T10:00:00Z`, endsAt: `${MONDAY}T11:00:00Z` },
    "POST /recurring-blocks": { resourceId, name: "Lunch", frequency: "DAILY", startDate: TUESDAY, ...times, timeZone },
    "POST /allocations": { resourceId, weekdays: ["MONDAY"], startDate: TUESDAY, ...times },
    "POST /date-overrides": { resourceId, date: MONDAY, hours: [] },
    "POST /closing-days": { name: "Outing", startDate: TUESDAY },
    "POST /locations": { name: "Harbour", timeZone },
    "GET /availability": { ...shop.visit, ...range },
    "GET /availability/dates": { ...shop.visit, ...range },
    "GET /unavailability": { resourceIds: resourceId, ...range },
  };
}

const window = (start: string, end: string, day?: string) => ({ start, end, day });

test.each([
  ["POST /blocks", { endsAt: `${MONDAY}T10:00:00Z` }, "endsAt", "after the start"],
  ["POST /blocks", { endsAt: `${MONDAY}T11:00:00+02:00` }, "endsAt", "after the start"],
  ["POST /blocks", { startsAt: `${MONDAY}T10:00:00` }, "startsAt", "with an offset"],
  ["POST /blocks", { startsAt: "2027-02-31T10:00:00Z" }, "startsAt", "date and time"],
  ["POST /blocks", { endsAt: "9999-01-01T00:00:00Z" }, "endsAt", "1970 to 2099"],
  ["POST /blocks", { reason: "BORED" }, "reason", "one of HOLIDAY"],
  ["POST /blocks", { resourceId: null }, "resourceId", "exactly one"],
  ["POST /blocks", { serviceId: crypto.randomUUID() }, "resourceId", "exactly one"],
  ["POST /recurring-blocks", { endDate: MONDAY }, "endDate", "before the start"],
  ["POST /recurring-blocks", { startDate: "2027-02-31" }, "startDate", "date that exists"],
  ["POST /recurring-blocks", { timeZone: "Mars/Olympus" }, "timeZone", "time zone"],
  ["POST /recurring-blocks", { frequency: "WEEKLY" }, "weekdays", "at least one"],
  ["POST /recurring-blocks", { frequency: "BIWEEKLY", weekdays: [] }, "weekdays", "at least one"],
  ["POST /recurring-blocks", { weekdays: ["MONDAY"] }, "weekdays", "Only weekly"],
  ["POST /recurring-blocks", { monthDay: 1 }, "monthDay", "Only monthly"],
  ["POST /recurring-blocks", { frequency: "MONTHLY", monthDay: 32 }, "monthDay", "at most 31"],
  ["POST /recurring-blocks", { interval: 0 }, "interval", "at least 1"],
  ["POST /recurring-blocks", { startTime: "24:00" }, "startTime", "00:00 to 23:59"],
  ["POST /allocations", { bookingsPerSlot: 0 }, "bookingsPerSlot", "at least 1"],
  ["POST /allocations", { weekdays: [] }, "weekdays", "at least one"],
  ["POST /allocations", { endDate: MONDAY }, "endDate", "before the start"],
  ["POST /allocations", { date: MONDAY }, "date", "either"],
  ["POST /allocations", { weekdays: null, startDate: null }, "date", "either"],
  ["POST /allocations", { resourceId: null }, "serviceId", "or both"],
  ["POST /date-overrides", { date: "2027-02-29" }, "date", "date that exists"],
  [
    "POST /date-overrides",
    { hours: [window("09:00", "12:00"), window("11:00", "13:00")] },
    "hours.1.start",
    "Overlaps",
  ],
  ["POST /closing-days", { endDate: MONDAY }, "endDate", "before the start"],
  ["POST /locations", { timeZone: "+01:00" }, "timeZone", "time zone"],
  ["POST /locations", { hours: [window("9:00", "17:00", "MONDAY")] }, "hours.0.start", "00:00 to 23:59"],
  [
    "POST /locations",
    { hours: [window("22:00", "02:00", "SUNDAY"), window("01:00", "05:00", "MONDAY")] },
    "hours.1.start",
    "Overlaps",
  ],
  ["GET /availability", { dateFrom: TUESDAY }, "dateTo", "before dateFrom"],
  ["GET /availability", { dateFrom: "2027-02-31" }, "dateFrom", "date that exists"],
  ["GET /availability", { dateTo: "2027-10-05" }, "dateTo", "at most 120 days, not 121"],
  ["GET /availability", { timeZone: "Nowhere" }, "timeZone", "time zone"],
  ["GET /availability", { seats: 0 }, "seats", "at least 1"],
  ["GET /availability/dates", { dateTo: "2027-10-05" }, "dateTo", "at most 120 days"],
  ["GET /unavailability", { dateTo: "2027-10-05" }, "dateTo", "at most 120 days"],
  ["GET /unavailability", { resourceIds: undefined }, "resourceIds", "at least one of"],
])("%s with %j is refused by %s", async (route, change, field, cause) => {
  const [method = "", path = ""] = route.split(" ");
  const { status, error } = await shop.api.send(method, path, { ...soundInputs()[route], ...change });
  expect([status, error.details]).toEqual([400, [{ field, message: expect.stringContaining(cause) }]]);
});

test("a change cannot put a block's end before the start that it already has", async () => {
  const { id } = await shop.api.create("/blocks", soundInputs()["POST /blocks"]);
  expect((await shop.api.patch(`/blocks/${id}`, { endsAt: `${MONDAY}T09:00:00Z` })).outcome).toBe("400 endsAt");
});
