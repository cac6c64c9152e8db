import { expect, test } from "vitest";
import { MONDAY, Shop } from "@/test/support/shop";
import { loadStorefront } from "./storefront";

async function storefrontOf(shop: Shop) {
  await shop.api.create("/portals", { name: "Book", slug: "book" });
  return (await loadStorefront(shop.slug, "book"))!;
}

test("a portal has its address, which is its organization's alone", async () => {
  const [shop, other] = [await Shop.open(), await Shop.open()];
  const portal = { name: "Book", slug: "book" };
  expect((await shop.api.create("/portals", portal)).url).toBe(`http://localhost:3000/book/${shop.slug}/book`);
  expect((await shop.api.post("/portals", portal)).error).toMatchObject({
    code: "ALREADY_EXISTS",
    details: [{ field: "slug" }],
  });
  expect(await loadStorefront(other.slug, "book")).toBeNull();
  expect(await loadStorefront(shop.slug, "book\0")).toBeNull();
});

test("it shows only what can be booked online, and only those who offer that", async () => {
  const shop = await Shop.open({ staff: { email: "secret@example.com" } });
  const closed = await shop.addLocation("Secret branch");
  await shop.changeService({ locationIds: [shop.locationId, closed] });
  await shop.addColleague("Secret at the closed branch", { locationIds: [closed] });
  await shop.api.delete(`/locations/${closed}`);
  await shop.api.delete(`/resources/${await shop.addColleague("Secret who left")}`);
  await shop.api.delete(`/services/${await shop.addService("Secret archived")}`);
  await shop.addService("Secret offline", { bookableOnline: false, resourceIds: [await shop.addResource("Secret")] });
  await shop.addService("Secret unstaffed", { resourceIds: [] });

  const storefront = await storefrontOf(shop);
  expect(storefront.branches).toMatchObject([{ offers: [{ name: "Haircut", providerIds: [shop.staffId] }] }]);
  expect(JSON.stringify(storefront)).not.toMatch(/secret/i);
});

test("offers follow the order of their categories, with the location's own length and price", async () => {
  const shop = await Shop.open();
  const category = async (name: string, position: number) =>
    (await shop.api.create("/service-categories", { name, position })).id;
  const price = { amount: 500, currency: "DKK" };
  await shop.addService("Massage", { categoryId: await category("Body", 2) });
  await shop.addService("Facial", {
    categoryId: await category("Face", 1),
    price: { amount: 900, currency: "DKK" },
    locationOverrides: [{ locationId: shop.locationId, durationMinutes: 45, price }],
  });
  expect((await storefrontOf(shop)).branches[0]?.offers).toMatchObject([
    { name: "Facial", category: "Face", durationMinutes: 45, price },
    { name: "Massage", category: "Body", durationMinutes: 60, price: null },
    { name: "Haircut", category: null },
  ]);
});

test("an offer's most seats are its capacity, or those of an allocation that is in effect", async () => {
  const shop = await Shop.open();
  const allocate = (fields: object) =>
    shop.api.create("/allocations", {
      date: MONDAY,
      startTime: "09:00",
      endTime: "12:00",
      bookingsPerSlot: 6,
      ...fields,
    });
  const sauna = await shop.addResource("Sauna", { kind: "ROOM", onlyAllocated: true });
  await allocate({ serviceId: shop.serviceId });
  await shop.addService("Yoga", { capacity: 12 });
  await allocate({ serviceId: await shop.addService("Tour", { availabilityType: "ALLOCATION" }) });
  await shop.addService("Steam", { resourceIds: [sauna] });
  await allocate({ resourceId: sauna });
  await allocate({ resourceId: sauna, date: "2027-05-01", bookingsPerSlot: 9 });

  const { offers } = (await storefrontOf(shop)).branches[0]!;
  expect(offers.map(({ name, maxSeats }) => `${name} ${maxSeats}`)).toEqual([
    "Haircut 1",
    "Yoga 12",
    "Tour 6",
    "Steam 6",
  ]);
});
