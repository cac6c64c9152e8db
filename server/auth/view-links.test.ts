import { expect, onTestFinished, test } from "vitest";
import { API_SCOPES } from "@/lib/permissions";
import type { Booking } from "@/lib/schemas/bookings";
import { KEYED_ROUTES } from "@/server/api/rest-routes";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { Api } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { startReceiver } from "@/test/support/receiver";
import { kr, placed, useStripe } from "@/test/support/sales";
import { callRoute, sampleInputs } from "@/test/support/sample-requests";
import { Shop } from "@/test/support/shop";
import { withSettings } from "@/test/support/sign-in";
import { staffOf, tokenIn } from "@/test/support/staff";

useStripe();

async function storedTokens({ organizationId }: Shop): Promise<string[]> {
  const where = { organizationId };
  return [
    ...(await db().booking.findMany({ where })).map((one) => one.manageToken),
    ...(await db().order.findMany({ where })).map((one) => one.token),
    ...(await db().waitlistEntry.findMany({ where })).flatMap((one) => one.offerToken ?? []),
    ...(await db().message.findMany({ where })).flatMap((one) => one.unsubscribeToken ?? []),
  ];
}

/** Calendars fold their lines, in plain text and inside JSON. */
const tokensIn = (text: string, tokens: string[]) =>
  tokens.filter((token) => text.replace(/\r\n |\\r\\n /g, "").includes(token));

test("a reader's link shows the booking and its order, changes nothing, and leads to no link that does", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const order = await placed(shop, ["10:00", "11:00"]);
  const reader = await shop.apiWith(["bookings:read", "orders:read"]);
  const [{ id, manageUrl }] = (await reader.read<Booking[]>("/bookings")) as [Booking];
  const [token, orderToken] = [tokenIn(manageUrl), tokenIn((await reader.read(`/orders/${order.id}`)).url as string)];
  expect((await reader.read<Booking>(`/bookings/${id}`)).manageUrl).toBe(manageUrl);

  const shown = [
    await browse("manage.get", { token }),
    await browse("manage.calendarFile", { token }),
    await browse("publicBookings.get", { token }),
    await browse("publicOrders.get", { token: orderToken }),
  ];
  expect(shown.map(({ outcome }) => outcome)).toEqual(["200", "200", "200", "200"]);
  expect(tokensIn(shown.map(({ text }) => text).join(), await storedTokens(shop))).toEqual([]);

  const refused = [
    await browse("manage.cancel", { token }),
    await browse("manage.move", { token, startsAt: shop.at("13:00") }),
    await new Api().post(`/public-bookings/${token}/cancel`),
    await new Api().post(`/public-orders/${orderToken}/pay`),
  ];
  expect(new Set(refused.map(({ outcome }) => outcome))).toEqual(new Set(["403 FORBIDDEN"]));
  expect((await browse("manage.get", { token: `${token.slice(0, -2)}AA` })).outcome).toBe("404 BOOKING_NOT_FOUND");

  const own = tokenIn((await shop.api.read<Booking>(`/bookings/${id}`)).manageUrl);
  expect((await browse("manage.cancel", { token: own })).outcome).toBe("200");
});

test("no route gives a key that can only read a token that can write", async () => {
  const shop = await Shop.open();
  const inputs = await sampleInputs(shop);
  await runDueJobs();
  const reader = await shop.apiWith(API_SCOPES.filter((scope) => scope.endsWith(":read")));
  const tokens = await storedTokens(shop);
  const routesWithTokens = async (api: Api) => {
    const names = [];
    for (const route of KEYED_ROUTES.filter(({ access }) => access?.endsWith(":read"))) {
      if (tokensIn((await callRoute(api, route, inputs[route.name]!)).text, tokens).length > 0) names.push(route.name);
    }
    return names;
  };
  expect(await routesWithTokens(shop.api)).toEqual(
    expect.arrayContaining(["bookings.list", "bookings.ical", "orders.get", "messages.list"]),
  );
  expect(await routesWithTokens(reader)).toEqual([]);
});

test("neither does a webhook of such a key's, nor the dashboard of a member who is tied to a resource", async () => {
  const [shop, receiver] = [await Shop.open(), await startReceiver()];
  onTestFinished(receiver.close);
  withSettings({ OUTBOUND_ALLOW_HOSTS: receiver.host });
  const events = ["booking.created"];
  await (await shop.apiWith(["bookings:read", "webhooks:write"])).create("/webhooks", { url: receiver.url, events });
  await shop.api.create("/webhooks", { url: `${receiver.url}/own`, events });
  const { id, manageUrl } = await shop.booked("10:00");
  await runDueJobs();
  expect(Object.fromEntries(receiver.received.map(({ path, body }) => [path, body.includes(manageUrl)]))).toEqual({
    "/hooks": false,
    "/hooks/own": true,
  });

  const anna = await staffOf(shop, "RESOURCE", { resourceId: shop.staffId });
  const token = tokenIn((await anna.call("bookings.get", { id })).data.manageUrl);
  expect((await browse("manage.cancel", { token })).outcome).toBe("403 FORBIDDEN");
});
