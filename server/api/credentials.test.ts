import { expect, onTestFinished, test, vi } from "vitest";
import { reloadConfig } from "@/server/platform/config";
import { Api, succeeded } from "@/test/support/api";
import { setTime, Shop } from "@/test/support/shop";
import { type Staff, staffOf } from "@/test/support/staff";

async function keyOf(who: Staff, fields?: object) {
  const { id, key } = await succeeded(who.call("apiKeys.create", { name: "Mine", scopes: ["*"], ...fields }));
  return { id, api: new Api(key) };
}

const statusOf = async (api: Api) => (await api.get("/locations")).status;

test("a key says when it was last used, and stops at its expiry", async () => {
  const owner = await staffOf(await Shop.open(), "OWNER");
  const { id, api } = await keyOf(owner, { expiresAt: "2027-06-02T00:00:00Z" });
  const lastUse = async () => (await owner.call("apiKeys.list")).data.find((key) => key.id === id)!.lastUsedAt;
  expect([await lastUse(), await statusOf(api), await lastUse()]).toEqual([null, 200, "2027-06-01T06:00:00.000Z"]);
  expect(await owner.outcome("apiKeys.create", { name: "Old", scopes: ["*"], expiresAt: "2027-05-01T00:00:00Z" })).toBe(
    "400 expiresAt",
  );
  setTime("2027-06-02T00:00Z");
  expect((await api.get("/locations")).error.message).toContain("expired");
});

test("a rotated key works for its overlap, and revoking ends both at once", async () => {
  const owner = await staffOf(await Shop.open(), "OWNER");
  const { id, api: first } = await keyOf(owner);
  const rotate = async (overlapHours: number) =>
    new Api((await succeeded(owner.call("apiKeys.rotate", { id, overlapHours }))).key);
  const second = await rotate(1);
  expect([await statusOf(first), await statusOf(second)]).toEqual([200, 200]);
  setTime("2027-06-01T07:00Z");
  expect([await statusOf(first), await statusOf(second)]).toEqual([401, 200]);
  const third = await rotate(24);
  await succeeded(owner.call("apiKeys.revoke", { id }));
  expect([await statusOf(second), await statusOf(third)]).toEqual([401, 401]);
});

test("a personal key follows its maker's role and ends with them, while an integration key stays", async () => {
  const shop = await Shop.open();
  const harbour = await shop.addLocation("Harbour");
  const [owner, admin] = [await staffOf(shop, "OWNER"), await staffOf(shop, "ADMIN")];
  const [personal, integration] = [await keyOf(admin, { personal: true }), await keyOf(admin)];
  expect((await personal.api.patch("/organization", { name: "New" })).status).toBe(200);
  expect(await owner.outcome("apiKeys.rotate", { id: personal.id })).toBe("403 FORBIDDEN");

  await succeeded(owner.call("members.update", { id: admin.id, role: "USER", locationIds: [harbour] }));
  expect((await personal.api.patch("/organization", { name: "Newer" })).status).toBe(403);
  expect(await personal.api.read("/locations")).toMatchObject([{ id: harbour }]);
  expect(await admin.outcome("apiKeys.create", { name: "Wide", scopes: ["*"] })).toBe("403 FORBIDDEN");
  expect(await admin.outcome("apiKeys.rotate", { id: integration.id })).toBe("403 FORBIDDEN");
  expect(await admin.outcome("apiKeys.rotate", { id: personal.id })).toBe("200");

  await succeeded(owner.call("members.remove", { id: admin.id }));
  expect([await statusOf(personal.api), await statusOf(integration.api)]).toEqual([401, 200]);
});

test("a key in the address is refused, even beside a good header", async () => {
  const { api } = await Shop.open();
  for (const query of [{ api_key: "x" }, { search: api.key }]) {
    const { status, error, text } = await api.get("/locations", query);
    expect([status, error.message, text.includes(api.key!)]).toEqual([
      401,
      expect.stringContaining("not be in the address"),
      false,
    ]);
  }
});

test("a key has 600 a minute and 60 a second unless the operator says otherwise, and every answer says how it stands", async () => {
  const shop = await Shop.open();
  const operator = await staffOf(shop, null, { isOperator: true });
  const [api, [first]] = [
    await shop.apiWith(["*"]),
    await succeeded(operator.call("operator.apiKeys", { id: shop.organizationId })),
  ];
  // The limiter reads the machine's clock.
  vi.useFakeTimers({ toFake: ["Date"] });
  vi.stubEnv("RATE_LIMIT_MULTIPLIER", "1");
  reloadConfig();
  onTestFinished(() => void vi.useRealTimers());
  const standing = async (caller: Api, path = "/usage") => {
    const { status, headers } = await caller.get(path);
    return [status, ...["limit", "remaining", "reset"].map((name) => headers.get(`ratelimit-${name}`))].join(" ");
  };

  expect(await standing(api, "/nothing")).toBe("404 600 599 60");
  expect((await api.get("/usage")).headers.get("x-ratelimit-reset")).toBe(
    String(Date.parse("2027-06-01T06:01Z") / 1000),
  );
  for (let count = 2; count < 60; count++) await api.get("/nothing");
  expect([await standing(api), (await api.get("/usage")).headers.get("retry-after")]).toEqual(["429 60 0 1", "1"]);
  vi.advanceTimersByTime(1001);
  expect(await standing(api)).toBe("200 600 537 59");

  vi.advanceTimersByTime(600_000);
  expect(await standing(new Api())).toBe("401 120 119 60");
  await succeeded(
    operator.call("operator.setKeyRates", {
      id: shop.organizationId,
      keyId: first!.id,
      requestsPerMinute: 1,
      requestsPerSecond: null,
    }),
  );
  expect([await standing(shop.api), await standing(shop.api), await standing(api)]).toEqual([
    "200 1 0 60",
    "429 1 0 60",
    "200 600 599 60",
  ]);
});

test("a personal key opens no location that its maker could not, and has holds of its own", async () => {
  const shop = await Shop.open();
  const { api } = await keyOf(await staffOf(shop, "USER"), { personal: true });
  expect((await api.post("/locations", { name: "Mine", timeZone: shop.timeZone })).status).toBe(403);
  expect((await api.delete(`/locations/${shop.locationId}`)).status).toBe(403);
  await succeeded(shop.hold("10:00", "1"));
  await api.delete("/holds/1");
  expect(await shop.times()).not.toContain("10:00");
});
