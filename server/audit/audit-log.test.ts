import { expect, test } from "vitest";
import { db } from "@/server/platform/database";
import { succeeded } from "@/test/support/api";
import { setTime, Shop } from "@/test/support/shop";
import { staffOf, type Staff } from "@/test/support/staff";

async function linesOf(reader: Staff, filter: object): Promise<string[]> {
  const { items } = await succeeded(reader.call("audit.list", filter));
  return items.map(({ who, what, detail }) => [who, what, detail].filter(Boolean).join(" | "));
}

test("the log says in words who changed what, and leaves out what changed nothing", async () => {
  const shop = await Shop.open();
  const [olga, bo] = [await staffOf(shop, "OWNER", { name: "Olga" }), await staffOf(shop, "USER", { name: "Bo" })];
  const id = shop.serviceId;
  await olga.call("services.update", { id, name: "Haircut", durationMinutes: 45 });
  await olga.call("services.update", { id, durationMinutes: 45 });
  await olga.call("services.delete", { id });
  await olga.call("services.restore", { id });
  const block = await olga.call("blocks.create", {
    resourceId: shop.staffId,
    startsAt: shop.at("10:00"),
    endsAt: shop.at("11:00"),
  });
  await olga.call("blocks.delete", { id: block.data.id });
  await olga.call("organization.update", { name: "Salon Nord", minNoticeMinutes: 60 });
  const key = await olga.call("apiKeys.create", { name: "Website", scopes: ["*"] });
  await olga.call("apiKeys.revoke", { id: key.data.id });
  await olga.call("invitations.create", { email: "ida@example.com", role: "ADMIN" });
  await olga.call("members.update", { id: bo.id, role: "USER", locationIds: [shop.locationId] });
  await olga.call("members.remove", { id: bo.id });
  expect(await linesOf(olga, { who: olga.id })).toEqual([
    "Olga | Changed service Haircut | Changed: duration",
    "Olga | Archived service Haircut",
    "Olga | Restored service Haircut",
    "Olga | Added a block | For Anna",
    "Olga | Deleted a block | For Anna",
    "Olga | Changed the settings | Changed: shortest notice",
    "Olga | Created API key “Website”",
    "Olga | Revoked API key “Website”",
    "Olga | Invited ida@example.com as admin",
    "Olga | Changed the access of Bo | For Main Street",
    "Olga | Removed Bo, who was user",
  ]);
});

test("it is narrowed by kind, by words, and by dates in the reader's zone", async () => {
  const shop = await Shop.open();
  const reader = await staffOf(shop, "ADMIN");
  setTime("2027-06-02T22:30Z");
  const { reference } = await shop.booked("09:00");
  const booked = [`API key “First key” | Made booking ${reference} | For Guest`];
  expect(await linesOf(reader, { kind: "BOOKINGS" })).toEqual(booked);
  expect(await linesOf(reader, { search: "main STREET" })).toEqual([
    "API key “First key” | Added location Main Street",
  ]);
  expect(await linesOf(reader, { search: "%" })).toEqual([]);
  const third = { dateFrom: "2027-06-03", dateTo: "2027-06-03" };
  expect(await linesOf(reader, { ...third, timeZone: shop.timeZone })).toEqual([
    "API key “First key” | Added customer Guest",
    ...booked,
  ]);
  expect(await linesOf(reader, third)).toEqual([]);
  expect(await reader.outcome("audit.list", { ...third, dateTo: "2027-06-02" })).toBe("400 dateTo");
});

test("a deleted customer leaves no name in it", async () => {
  const shop = await Shop.open();
  const reader = await staffOf(shop, "ADMIN");
  const { id } = await shop.api.create("/customers", { firstName: "Pernille" });
  expect(await linesOf(reader, { kind: "CUSTOMERS" })).toEqual(["API key “First key” | Added customer Pernille"]);
  await shop.api.delete(`/customers/${id}`);
  expect((await linesOf(reader, { kind: "CUSTOMERS" })).at(-1)).toBe("API key “First key” | Deleted a customer");
  expect(JSON.stringify(await db().event.findMany({ select: { data: true } }))).not.toContain("Pernille");
});
