import { expect, test } from "vitest";
import { atOnce } from "@/test/support/api";
import { kr, placed, reread, WITH_DEPOSIT } from "@/test/support/sales";
import { Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";

const euros = (amount: number) => ({ amount: amount * 100, currency: "EUR" });

test("a new currency needs a rate, and takes every price along once, so that services still share an order", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const { api, locationId } = shop;
  const fees = { ...WITH_DEPOSIT, bookingFee: kr(10), cancellationFee: kr(50) };
  const colour = await shop.addService("Colour", { ...fees, locationOverrides: [{ locationId, price: kr(600) }] });
  const abroad = await shop.addService("Abroad", { price: { amount: 100, currency: "SEK" } });
  await api.create("/add-ons", { name: "Wash", price: kr(50) });
  await api.create("/vouchers", { code: "TEN", amountOff: kr(100) });
  const sold = await placed(shop, ["09:00"]);

  expect(await (await staffOf(shop, "OWNER")).outcome("organization.update", { currency: "EUR" })).toBe(
    "400 exchangeRate",
  );
  expect((await api.patch("/organization", { currency: "EUR", exchangeRate: 1e6 })).outcome).toBe("400 exchangeRate");
  expect((await api.read("/organization")).currency).toBe("DKK");
  await atOnce(2, () => api.change("/organization", { currency: "EUR", exchangeRate: 0.2 }));

  expect(await api.read(`/services/${colour}`)).toMatchObject({
    price: euros(100),
    deposit: euros(20),
    bookingFee: euros(2),
    cancellationFee: euros(10),
    locationOverrides: [{ price: euros(120) }],
  });
  expect(await api.read("/add-ons")).toMatchObject([{ price: euros(10) }]);
  expect((await api.read(`/services/${abroad}`)).price).toEqual({ amount: 100, currency: "SEK" });
  expect((await reread(shop, sold)).charged).toEqual(kr(500));
  const both = await placed(shop, ["11:00"], { voucherCode: "TEN" }, { serviceIds: [shop.serviceId, colour] });
  expect(both.charged).toEqual(euros(202));
});

test("without prices no rate is needed, and a currency without decimals gets whole amounts", async () => {
  const shop = await Shop.open();
  await shop.api.change("/organization", { currency: "EUR" });
  await shop.changeService({ price: { amount: 1999, currency: "EUR" } });
  await shop.api.change("/organization", { currency: "JPY", exchangeRate: 160 });
  expect((await shop.api.read(`/services/${shop.serviceId}`)).price).toEqual({ amount: 3198, currency: "JPY" });
});

test("a program that gives no rate changes only the currency of new prices", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  expect((await shop.api.change("/organization", { currency: "EUR" })).currency).toBe("EUR");
  expect((await shop.api.read(`/services/${shop.serviceId}`)).price).toEqual(kr(500));
});
