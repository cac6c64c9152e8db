import { expect, test } from "vitest";
import { createResourceInput, OWN_RESOURCE_FIELDS } from "@/lib/schemas/resources";
import { daily, MONDAY, Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";

test("the Resource role changes its profile and hours, and no other field of its record", async () => {
  const shop = await Shop.open({ staff: { maxMinutesPerDay: 120 } });
  const { staffId: id } = shop;
  const anna = await staffOf(shop, "RESOURCE", { resourceId: id });
  const others = {
    kind: "ROOM",
    locationIds: [shop.locationId, await shop.addLocation("Far Away")],
    onlyAllocated: true,
    canBeBooked: false,
    onlyExplicit: true,
    skills: ["colour"],
    size: 5,
    features: ["screen"],
    labelIds: [(await shop.api.create("/labels", { name: "Senior" })).id],
    maxMinutesPerDay: null,
    maxUpcomingPerCustomer: 1,
    maxLifetimePerCustomer: 1,
    waitlistEnabled: true,
    externalId: "7",
  };
  expect([...Object.keys(others), ...OWN_RESOURCE_FIELDS].sort()).toEqual(
    Object.keys(createResourceInput.shape).sort(),
  );
  for (const [field, value] of Object.entries(others)) {
    expect(await anna.outcome("resources.update", { id, [field]: value }), field).toBe("403 FORBIDDEN");
  }
  const profile = { name: "Anna Holm", bio: "Hello", hours: daily("10:00", "14:00"), maxMinutesPerDay: 120 };
  expect((await anna.call("resources.update", { id, ...profile })).data).toMatchObject(profile);
});

test("the Resource role sets neither seats nor a class's timetable", async () => {
  const shop = await Shop.open();
  const anna = await staffOf(shop, "RESOURCE", { resourceId: shop.staffId });
  const own = { resourceId: shop.staffId, date: MONDAY, startTime: "09:00", endTime: "12:00" };
  const yoga = await shop.addService("Yoga", { availabilityType: "ALLOCATION", capacity: 8 });
  const { id } = await shop.api.create("/allocations", { ...own, bookingsPerSlot: 2 });
  expect([
    await anna.outcome("allocations.create", own),
    await anna.outcome("allocations.create", { ...own, bookingsPerSlot: 5 }),
    await anna.outcome("allocations.create", { ...own, serviceId: yoga }),
    await anna.outcome("allocations.update", { id, endTime: "17:00" }),
    await anna.outcome("allocations.delete", { id }),
  ]).toEqual(["200", ...Array<string>(4).fill("403 FORBIDDEN")]);
});
