import { expect, test } from "vitest";
import { guest, MONDAY, setTime, Shop, TUESDAY } from "@/test/support/shop";

test("a resource's minutes count across services, without buffers, and come back on cancelling", async () => {
  const shop = await Shop.open({ staff: { maxMinutesPerDay: 90 }, service: { bufferAfterMinutes: 60 } });
  const short = { serviceIds: [await shop.addService("Trim", { durationMinutes: 30 })] };
  const first = await shop.booked("09:00");
  expect(await shop.times()).toBe("");
  expect((await shop.book("13:00", short)).outcome).toBe("201");
  expect((await shop.book("14:00", short)).outcome).toBe("409 DAILY_LIMIT");
  expect(await shop.slots(TUESDAY)).toHaveLength(8);
  await shop.cancel(first);
  expect((await shop.book("14:00")).outcome).toBe("201");
});

test("a day is the location's, and minutes count on the day on which they fall", async () => {
  const shop = await Shop.open({
    timeZone: "America/Los_Angeles",
    location: { hours: null },
    service: { durationMinutes: 120, dailyLimitMinutes: 180 },
  });
  await shop.booked("23:00");
  expect((await shop.book("01:00")).outcome).toBe("201");
  expect((await shop.book("12:00")).outcome).toBe("409 DAILY_LIMIT");
  expect((await shop.book(`${TUESDAY} 12:00`)).outcome).toBe("201");
});

test("joining a class adds a booking to the day but no minutes", async () => {
  const shop = await Shop.open({ service: { capacity: 9, dailyLimitMinutes: 60, dailyLimitCount: 2 } });
  await shop.booked("10:00", { seats: 3 });
  expect(await shop.times()).toBe("10:00");
  await shop.booked("10:00");
  expect((await shop.book("10:00")).outcome).toBe("409 DAILY_LIMIT");
});

test("a service's limit counts it as part of a longer visit too", async () => {
  const shop = await Shop.open({ service: { dailyLimitCount: 1 } });
  await shop.booked("09:00", { serviceIds: [await shop.addService("Wash"), shop.serviceId] });
  expect((await shop.book("14:00")).outcome).toBe("409 DAILY_LIMIT");
});

test("an upcoming booking counts until it is over, a lifetime one for good, and a cancelled one never", async () => {
  const shop = await Shop.open({ service: { maxUpcomingPerCustomer: 1, maxLifetimePerCustomer: 2 } });
  const { id: customerId } = await shop.api.create("/customers", guest());
  await shop.cancel(await shop.booked("09:00", { customerId }));
  const first = await shop.booked("09:00", { customerId });
  expect([await shop.slots(MONDAY, { customerId }), (await shop.slots()).length]).toEqual([[], 7]);
  expect((await shop.book("11:00", { customerId })).outcome).toBe("409 CUSTOMER_LIMIT");

  setTime(first.endsAt);
  setTime((await shop.booked("11:00", { customerId })).endsAt);
  expect((await shop.book("14:00", { customerId })).outcome).toBe("409 CUSTOMER_LIMIT");
});

test("a customer who has reached one resource's limit is given another", async () => {
  const shop = await Shop.open({ staff: { maxLifetimePerCustomer: 1 } });
  const customer = guest();
  await shop.booked("09:00", { customer });
  const bo = await shop.addColleague("Bo");
  for (const when of ["10:00", "11:00", "12:00"])
    expect((await shop.booked(when, { customer })).resourceIds).toEqual([bo]);
  expect((await shop.book("14:00", { customer, resourceIds: [shop.staffId] })).outcome).toBe("409 CUSTOMER_LIMIT");
});
