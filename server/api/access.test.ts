// Every route, as those who may not use it and then as one who may. A new route fails here until it has a sample.
import type { AnyProcedure } from "@trpc/server";
import { afterEach, beforeAll, expect, test } from "vitest";
import { API_SCOPES } from "@/lib/permissions";
import { ORGANIZATION_EXPORT_NEEDS } from "@/lib/transfers";
import { db } from "@/server/platform/database";
import { Api, type Fields, type Row } from "@/test/support/api";
import { databaseState } from "@/test/support/database-state";
import { useStripe } from "@/test/support/sales";
import { callRoute, isId, pathsIn, sampleInputs, strangersRefusal, withValue } from "@/test/support/sample-requests";
import { Shop } from "@/test/support/shop";
import { KEYED_ROUTES } from "./rest-routes";
import { appRouter } from "./root";

/** A webhook is for events that its maker may read. */
const ALSO_NEEDED: Record<string, string[]> = {
  webhooks: ["waitlist:read"],
  organizationExports: ORGANIZATION_EXPORT_NEEDS,
  externalIds: ["catalog:read"],
  crmMappings: ["customers:read", "bookings:read"],
  crmConnections: ["customers:read", "bookings:read"],
  calendarFeeds: ["bookings:read"],
  orders: ["bookings:write"],
  reports: ["orders:read"],
  campaigns: ["customers:read", "bookings:read"],
};

useStripe();
let ours: Shop, theirs: Shop;
let ourInputs: Record<string, Fields>, theirInputs: Record<string, Fields>;

beforeAll(async () => {
  [ours, theirs] = [await Shop.open(), await Shop.open()];
  [ourInputs, theirInputs] = [await sampleInputs(ours), await sampleInputs(theirs)];
});

// An organization can have fewer keys than there are routes to try.
afterEach(() => db().apiKey.deleteMany({ where: { name: "Narrow" } }));

test.each(KEYED_ROUTES)("$method $path serves only a key with its scope, and only with its own ids", async (route) => {
  const input = ourInputs[route.name]!;
  expect(input, "a sample in test/support/sample-requests.ts").toBeDefined();
  const allowed = await ours.apiWith(
    API_SCOPES.filter((scope) => scope === route.access || ALSO_NEEDED[route.name.split(".")[0]!]?.includes(scope)),
  );
  const lacking = await ours.apiWith(API_SCOPES.filter((scope) => scope !== route.access));
  const before = await databaseState();

  expect((await callRoute(new Api(), route, input)).outcome).toBe("401 UNAUTHORIZED");
  expect((await callRoute(new Api("tr_live_unknown"), route, input)).outcome).toBe("401 UNAUTHORIZED");
  expect((await callRoute(lacking, route, input)).outcome).toBe("403 INSUFFICIENT_SCOPE");
  for (const [path, id] of pathsIn(theirInputs[route.name]).filter(([, value]) => isId(value))) {
    expect((await callRoute(allowed, route, withValue(input, path, id))).outcome, path).toMatch(strangersRefusal(path));
  }
  expect(await databaseState()).toEqual(before);

  const { status, text } = await callRoute(allowed, route, input);
  expect(status, text).toBe(route.method === "DELETE" ? 204 : route.creates ? 201 : 200);
  expect(text).not.toMatch(/organizationId|Hash|manageToken/);
});

test.each(KEYED_ROUTES.filter(({ paged, pathParameters }) => paged && pathParameters.length === 0))(
  "$path lists nothing of another organization",
  async ({ name, path }) => {
    const query = { ...ourInputs[name], limit: 100 };
    const [own, other] = [await ours.api.get<Row[]>(path, query), await theirs.api.read<Row[]>(path, query)];
    expect(other.length).toBeGreaterThan(0);
    expect(other.filter(({ id }) => own.text.includes(id))).toEqual([]);
    expect(own.meta.total).toBe(own.data.length);
  },
);

test("another organization's reference is not found either", async () => {
  const { reference } = await theirs.booked("14:00");
  expect((await ours.api.get(`/bookings/${reference}`)).outcome).toBe("404 BOOKING_NOT_FOUND");
  expect((await ours.cancel({ id: reference })).outcome).toBe("404 BOOKING_NOT_FOUND");
});

test("X-Tenant-Id may only repeat what the key says", async () => {
  const get = async (id: string) => (await ours.api.fetch("/locations", { headers: { "x-tenant-id": id } })).outcome;
  expect(await get(ours.organizationId.toUpperCase())).toBe("200");
  expect(await get(theirs.organizationId)).toBe("403 FORBIDDEN");
});

test("every procedure says who may call it", () => {
  const procedures = Object.entries(appRouter._def.procedures as unknown as Record<string, AnyProcedure>);
  expect(procedures.filter(([, { _def }]) => !(_def.meta as { access?: string } | undefined)?.access)).toEqual([]);
});
