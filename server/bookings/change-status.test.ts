import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { setTime, Shop } from "@/test/support/shop";

const ACTIONS = ["confirm", "check-in", "complete", "no-show", "cancel", "reschedule"];

test.each([
  ["RESERVED", [], { confirm: "CONFIRMED", cancel: "CANCELLED", reschedule: "RESERVED" }],
  [
    "CONFIRMED",
    ["confirm"],
    { "check-in": "CHECKED_IN", "no-show": "NO_SHOW", cancel: "CANCELLED", reschedule: "CONFIRMED" },
  ],
  ["CHECKED_IN", ["confirm", "check-in"], { complete: "COMPLETED", cancel: "CANCELLED" }],
  ["COMPLETED", ["confirm", "check-in", "complete"], {}],
  ["NO_SHOW", ["confirm", "no-show"], {}],
  ["CANCELLED", ["cancel"], {}],
])("a booking that is %s allows only its own actions", async (_, steps, allowed: Record<string, string>) => {
  const shop = await Shop.open();
  for (const [index, action] of ACTIONS.entries()) {
    const { id } = await shop.booked(`${10 + index}:00`, { reserve: true });
    for (const step of steps) await shop.api.create(`/bookings/${id}/${step}`);
    const body = action === "reschedule" ? { startsAt: shop.at("09:00") } : undefined;
    const { data, outcome } = await shop.api.post<Booking>(`/bookings/${id}/${action}`, body);
    expect(data?.status ?? outcome, action).toBe(allowed[action] ?? "409 INVALID_TRANSITION");
  }
});

test("only cancelling frees the time, and the booking still says who it was with", async () => {
  const shop = await Shop.open();
  await shop.booked("09:00", { reserve: true });
  await shop.api.create(`/bookings/${(await shop.booked("10:00")).id}/no-show`);
  const { data } = await shop.cancel(await shop.booked("11:00"), { reason: "Ill" });
  expect(data).toMatchObject({ status: "CANCELLED", cancellationReason: "Ill", resourceIds: [shop.staffId] });
  setTime("2027-06-06T12:00Z");
  expect(await shop.times()).toMatch(/^11:00 12:00/);
});

test("a program can cancel a booking that is over", async () => {
  const shop = await Shop.open();
  const booking = await shop.booked("10:00");
  setTime("2027-06-09T00:00Z");
  expect((await shop.cancel(booking)).outcome).toBe("200");
});

test("the history has each change in order, with its actor, and nothing that was refused or changed nothing", async () => {
  const shop = await Shop.open();
  const booking = await shop.booked("10:00", { reserve: true });
  const path = `/bookings/${booking.id}`;
  await shop.api.post(`${path}/complete`);
  await shop.api.post(`${path}/confirm`);
  await shop.move(booking, "11:00");
  for (const change of [{ notes: "Fringe" }, { notes: "Fringe" }, {}]) await shop.api.change(path, change);
  await shop.api.post(`${path}/check-in`);
  setTime("2027-06-07T10:00Z");
  await (await shop.apiWith(["bookings:write"])).post(`${path}/complete`);

  const events = await shop.events(booking);
  expect(events.map(({ type }) => type.replace("booking.", "")).join(" ")).toBe(
    "created confirmed rescheduled updated checked_in completed",
  );
  expect(events.at(-1)).toMatchObject({
    actor: { type: "API_CLIENT", name: "Narrow" },
    data: { status: "COMPLETED", previous: { status: "CHECKED_IN" } },
    createdAt: "2027-06-07T10:00:00.000Z",
  });
  expect((await shop.api.change<Booking>(path, { notes: "" })).notes).toBeNull();
});
