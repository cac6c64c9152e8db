import { expect, test } from "vitest";
import { setTime, Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";

async function draggedOutOfBlock() {
  const shop = await Shop.open();
  const [desk, { id }] = [await staffOf(shop, "USER"), await shop.booked("10:00")];
  await shop.api.create("/blocks", { resourceId: shop.staffId, startsAt: shop.at("10:00"), endsAt: shop.at("11:00") });
  await desk.call("bookings.reschedule", { id, startsAt: shop.at("13:00") });
  return { shop, id, undo: (who = desk) => who.call("bookings.undoMove", { id }) };
}

test("a move out of blocked time can be undone, by whoever made it", async () => {
  const { shop, undo } = await draggedOutOfBlock();
  expect((await undo(await staffOf(shop, "USER"))).outcome).toBe("409 INVALID_TRANSITION");
  expect((await undo()).data).toMatchObject({ startsAt: shop.at("10:00"), resourceIds: [shop.staffId] });
});

test("it is not undone onto a booking that has taken the time since, or long after", async () => {
  const { shop, id, undo } = await draggedOutOfBlock();
  const newcomer = await shop.booked("10:00", { checkAvailability: false });
  expect((await undo()).outcome).toBe("409 BOOKED_OUT");
  expect(await shop.api.read(`/bookings/${id}`)).toMatchObject({ startsAt: shop.at("13:00") });
  await shop.cancel(newcomer);
  setTime("2027-06-01T06:06Z");
  expect((await undo()).outcome).toBe("409 INVALID_TRANSITION");
});
