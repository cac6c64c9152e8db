import { describe, expect, test } from "vitest";
import { atOnce, type Row } from "@/test/support/api";
import { daily, Shop } from "@/test/support/shop";

describe("a location", () => {
  test("gets a free slug from its name, also when several are made at once", async () => {
    const { api, timeZone } = await Shop.open();
    const slugOf = async (name: string) => (await api.create("/locations", { name, timeZone })).slug;
    expect((await atOnce(3, () => slugOf("Århus C"))).sort()).toEqual(["aarhus-c", "aarhus-c-2", "aarhus-c-3"]);
    expect(await slugOf("東京")).toBe("location");
    expect((await api.post("/locations", { name: "Other", timeZone, slug: "aarhus-c" })).outcome).toBe(
      "409 ALREADY_EXISTS",
    );
  });
});

describe("a resource", () => {
  test("has hours only at its own locations", async () => {
    const shop = await Shop.open();
    const [path, locationId] = [`/resources/${shop.staffId}`, await shop.addLocation("Harbour")];
    const hours = [{ day: "MONDAY", start: "09:00", end: "12:00", locationId }];
    expect((await shop.api.patch(path, { hours })).outcome).toBe("400 hours.0.locationId");
    await shop.api.change(path, { hours, locationIds: [locationId] });
    expect((await shop.api.patch(path, { locationIds: [shop.locationId] })).outcome).toBe("400 locationIds");
  });

  test("is found by kind, location and service", async () => {
    const shop = await Shop.open();
    const locationId = await shop.addLocation("Harbour");
    await shop.addResource("Room", { kind: "ROOM", locationIds: [locationId] });
    for (const query of [{ kind: "ROOM,EQUIPMENT" }, { locationId }]) {
      expect(await shop.api.read("/resources", query)).toMatchObject([{ name: "Room" }]);
    }
    expect(await shop.api.read("/resources", { serviceId: shop.serviceId })).toMatchObject([{ name: "Anna" }]);
  });
});

describe("a service", () => {
  async function withExceptions() {
    const shop = await Shop.open({ service: { price: { amount: 100, currency: "DKK" }, description: "Short" } });
    const [locationId, resourceId] = [await shop.addLocation("Harbour"), await shop.addColleague("Bo")];
    await shop.changeService({
      locationIds: [shop.locationId, locationId],
      roomIds: [await shop.addResource("Room", { kind: "ROOM" })],
      locationOverrides: [{ locationId, durationMinutes: 45 }],
      resourceHours: [{ resourceId, hours: daily("09:00", "12:00") }],
    });
    return { shop, locationId, path: `/services/${shop.serviceId}` };
  }

  test("has the defaults that the API promises", async () => {
    const { api, locationId, staffId } = await Shop.open();
    const service = { name: "Trim", durationMinutes: 20, locationIds: [locationId], resourceIds: [staffId] };
    expect(await api.create("/services", service)).toMatchObject({
      ...service,
      ...{ slotIntervalMinutes: 30, capacity: 1, bufferBeforeMinutes: 0, bufferAfterMinutes: 0, bookableOnline: true },
      ...{ assignment: "BALANCED", availabilityType: "SCHEDULE", hours: null, price: null, minNoticeMinutes: null },
    });
  });

  test("keeps what a change leaves out, is emptied by null, and takes back what it gave", async () => {
    const { shop, path } = await withExceptions();
    const { id, createdAt, updatedAt, archivedAt, qualifiedResourceIds, ...before } = await shop.api.read(path);
    expect(await shop.api.change(path, { price: null })).toMatchObject({ ...before, price: null });
    expect(await shop.api.change(path, before)).toMatchObject(before);
  });

  test("loses an exception together with the location or resource that it was for", async () => {
    const { shop, path } = await withExceptions();
    const changed = await shop.api.change(path, { locationIds: [shop.locationId], resourceIds: [shop.staffId] });
    expect(changed).toMatchObject({ locationOverrides: [], resourceHours: [] });
  });

  test("is refused, unchanged, when its fields would contradict each other", async () => {
    const { shop, path, locationId } = await withExceptions();
    const before = await shop.api.read(path);
    const choice = (minMinutes: number, maxMinutes: number) => ({
      durationChoice: { minMinutes, maxMinutes, stepMinutes: 30 },
    });
    const refusals = {
      roomIds: { roomIds: [shop.staffId] },
      "locationOverrides.0.locationId": { locationIds: [shop.locationId], locationOverrides: [{ locationId }] },
      "locationOverrides.1.locationId": { locationOverrides: [{ locationId }, { locationId }] },
      "resourceHours.0.resourceId": { resourceHours: [{ resourceId: await shop.addResource("Cem"), hours: [] }] },
      durationMinutes: choice(90, 120),
      "durationChoice.maxMinutes": choice(60, 30),
      "locationOverrides.0.durationMinutes": choice(30, 120),
    };
    for (const [field, change] of Object.entries(refusals)) {
      expect((await shop.api.patch(path, change)).outcome).toBe(`400 ${field}`);
    }
    expect(await shop.api.read(path)).toEqual(before);
  });
});

test("categories go last unless placed, have distinct names, and leave their services behind", async () => {
  const shop = await Shop.open();
  const { api } = shop;
  const { id: categoryId } = await api.create("/service-categories", { name: "Hair", position: 5 });
  await api.create("/service-categories", { name: "Face" });
  await api.create("/service-categories", { name: "Nails", position: 0 });
  expect((await api.read<Row[]>("/service-categories")).map(({ name }) => name)).toEqual(["Nails", "Hair", "Face"]);
  expect((await api.patch(`/service-categories/${categoryId}`, { name: "Face" })).outcome).toBe("409 ALREADY_EXISTS");

  const id = await shop.addService("Colour", { categoryId });
  expect(await api.read("/services", { categoryId })).toMatchObject([{ id }]);
  await api.delete(`/service-categories/${categoryId}`);
  expect(await api.read(`/services/${id}`)).toMatchObject({ categoryId: null, archivedAt: null });
});

test.each([
  ["locations", "locationId", "404 LOCATION_NOT_FOUND"],
  ["resources", "staffId", "409 CLOSED"],
  ["services", "serviceId", "404 SERVICE_NOT_FOUND"],
] as const)("deleted %s are archived: their bookings stay, and they can be restored", async (noun, key, refusal) => {
  const shop = await Shop.open();
  const [booking, id] = [await shop.booked("10:00"), shop[key]];
  expect((await shop.api.delete(`/${noun}/${id}`)).status).toBe(204);
  expect(await shop.api.read(`/${noun}`)).toEqual([]);
  expect(await shop.api.read(`/${noun}`, { archived: true })).toMatchObject([{ id, archivedAt: expect.any(String) }]);
  expect(await shop.api.read("/bookings")).toEqual([booking]);
  expect((await shop.book("11:00")).outcome).toBe(refusal);

  await shop.api.create(`/${noun}/${id}/restore`);
  expect(await shop.slots()).toHaveLength(7);
});

test("a limit on a length of time is named in days where it is long", async () => {
  const { api, serviceId } = await Shop.open();
  const { error } = await api.patch(`/services/${serviceId}`, { reminderMinutes: [68 * 24 * 60] });
  expect(error.details[0]?.message).toBe("Must be at most 60 days (86400 minutes).");
});
