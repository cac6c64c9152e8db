import { expect, test } from "vitest";
import { callRoute, sampleInputs } from "@/test/support/sample-requests";
import { Shop } from "@/test/support/shop";
import { ROUTES } from "./rest-routes";
import { shapesOf, takeShaping } from "./shaping";

test("fields narrows a record, and include adds whole related ones that the key may read", async () => {
  const shop = await Shop.open();
  const { id, customerId, reference } = await shop.booked("10:00");
  await shop.changeService({ name: "Renamed" });
  expect(await shop.api.read("/bookings", { fields: "reference" })).toEqual([{ id, reference }]);
  expect(await shop.api.read(`/bookings/${id}`, { fields: "status", include: "customer,services,portal" })).toEqual({
    id,
    status: "CONFIRMED",
    customer: await shop.api.read(`/customers/${customerId}`),
    services: [expect.objectContaining({ name: "Haircut", slotIntervalMinutes: 60 })],
    portal: null,
  });
  const narrow = await shop.apiWith(["bookings:read"]);
  expect((await narrow.get("/bookings", { include: "customer" })).outcome).toBe("403 INSUFFICIENT_SCOPE");
  await shop.api.post(`/customers/${customerId}/erase`);
  expect(await shop.api.read("/bookings", { include: "customer" })).toMatchObject([{ customer: null }]);
});

test.each([
  ["colour", /^colour: Unknown parameter. This route takes .*status, .*fields, include\.$/],
  ["sort", /startsAt, createdAt, updatedAt/],
  ["fields", /Must be among id, .*reference/],
  ["include", /Must be among location, services, resources, customer, portal, order, mainBooking, customerType\./],
])("an unsupported %s is refused with those that are supported", async (name, message) => {
  const { status, error } = await (await Shop.open()).api.get("/bookings", { [name]: "red" });
  expect([status, error.message]).toEqual([400, expect.stringMatching(message)]);
});

test("every route that gives records takes all of its own includes", async () => {
  const shop = await Shop.open();
  const inputs = await sampleInputs(shop);
  for (const route of ROUTES) {
    const names = [...(shapesOf(route)?.relations.keys() ?? [])];
    if (names.length === 0) continue;
    const { outcome, data } = await callRoute(shop.api, route, { ...inputs[route.name], include: names, fields: "id" });
    expect(outcome, route.name).toBe("200");
    for (const item of [data].flat()) expect(Object.keys(item), route.name).toEqual(["id", ...names]);
  }
});

test("brackets in text do not count as nesting", async () => {
  const { api } = await Shop.open();
  expect((await api.post("/customers", { firstName: `\\"${"[".repeat(50)}` })).status).toBe(201);
});

test("records that would be repeated into too large an answer are refused", async () => {
  const route = ROUTES.find(({ name }) => name === "services.list")!;
  const large = async (_: string, id: string) => ({ id, notes: "x".repeat(200_000) });
  const shape = takeShaping(route, new URLSearchParams({ include: "resources" }), large);
  const services = (count: number) => Array.from({ length: count }, () => ({ resourceIds: ["anna"] }));
  await expect(shape(services(100))).rejects.toThrow("over 10 MB of resources");
  expect(await shape(services(20))).toHaveLength(20);
});
