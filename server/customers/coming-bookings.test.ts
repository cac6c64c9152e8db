import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { fullName } from "@/lib/words";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { kr, placed, reread } from "@/test/support/sales";
import { setTime, Shop } from "@/test/support/shop";

test("a corrected name reaches the coming bookings that had it, their order and their mail, and a child's only when asked", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const customer = { firstName: "Anan", lastName: "Holm", email: "anna@example.com" };
  const { customerId } = await shop.booked("09:00", { customer });
  const order = await placed(shop, ["14:00"], { customer });
  await shop.booked("15:00", { customer: { ...customer, firstName: "Ida" } });
  await runDueJobs();
  setTime(shop.at("11:00"));
  const names = async () => (await shop.api.read<Booking[]>("/bookings")).map(({ contact }) => fullName(contact!));

  await shop.api.change(`/customers/${customerId}`, { firstName: "Anna" });
  expect(await names()).toEqual(["Anan Holm", "Anna Holm", "Ida Holm"]);
  expect((await reread(shop, order)).name).toBe("Anna Holm");
  await shop.move(order.bookings[0]!, "13:00");
  await runDueJobs();
  const mail = await db().message.findFirstOrThrow({ where: { customerId }, orderBy: { id: "desc" } });
  expect(JSON.stringify(mail)).toMatch(/^(?!.*Anan).*Anna/);

  await shop.api.change(`/customers/${customerId}`, { renameBookings: true });
  expect(await names()).toEqual(["Anan Holm", "Anna Holm", "Anna Holm"]);
});
