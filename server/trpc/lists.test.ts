import { describe, expect, test } from "vitest";
import { ROUTES } from "@/server/api/rest-routes";
import { db } from "@/server/platform/database";
import type { Api, Row } from "@/test/support/api";
import { sampleInputs } from "@/test/support/sample-requests";
import { Shop } from "@/test/support/shop";

async function withCustomers(names: string[]) {
  const { api } = await Shop.open();
  for (const firstName of names) await api.create("/customers", { firstName });
  const namesOf = async (query: object) => (await api.read<Row[]>("/customers", query)).map((one) => one.firstName);
  return { api, namesOf };
}

async function byCursor(api: Api, path: string, query: object): Promise<Row[]> {
  const rows: Row[] = [];
  let cursor: string | undefined;
  do {
    const { data, meta } = await api.get<Row[]>(path, { ...query, cursor });
    rows.push(...data);
    cursor = meta.nextCursor ?? undefined;
  } while (cursor);
  return rows;
}

test("pages hold 20 unless told otherwise, and say how many there are", async () => {
  const { api, namesOf } = await withCustomers([..."ABCDEFGHIJKLMNOPQRSTU"]);
  const meta = { total: 21, page: 1, limit: 20, totalPages: 2, nextCursor: expect.any(String) };
  expect((await api.get("/customers")).meta).toEqual(meta);
  expect((await api.get("/customers", { page: 2 })).meta).toEqual({ ...meta, page: 2, nextCursor: null });
  expect(await namesOf({ page: 2, limit: 3, order: "desc" })).toEqual(["R", "Q", "P"]);
  expect(await namesOf({ page: 9 })).toEqual([]);
});

describe("a cursor", () => {
  test("walks every list in every sort and order, through rows that tie", async () => {
    const shop = await Shop.open();
    const inputs = await sampleInputs(shop);
    for (const { name, path: pattern, input } of ROUTES.filter(({ paged }) => paged)) {
      const { id, ...query } = inputs[name]!;
      const path = pattern.replace("{id}", String(id));
      for (const sort of input.shape.sort.unwrap().options) {
        for (const order of ["asc", "desc"]) {
          const whole = await shop.api.read(path, { ...query, sort, order, limit: 100 });
          expect(await byCursor(shop.api, path, { ...query, sort, order, limit: 1 }), `${path} ${sort}`).toEqual(whole);
        }
      }
    }
  });

  test("neither skips nor repeats when rows come and go before it", async () => {
    const { api, namesOf } = await withCustomers(["B", "C", "D", "E"]);
    const { data, meta } = await api.get<Row[]>("/customers", { limit: 2 });
    for (const { id } of data) await api.delete(`/customers/${id}`);
    await api.create("/customers", { firstName: "A" });
    expect(await namesOf({ cursor: meta.nextCursor })).toEqual(["D", "E"]);
  });

  test("is refused when altered, in another order, or beside a page", async () => {
    const { api } = await withCustomers(["A", "B"]);
    const { nextCursor: cursor } = (await api.get("/customers", { limit: 1 })).meta;
    const misuses = [
      { cursor: `A${cursor}` },
      { cursor, order: "desc" },
      { cursor, sort: "createdAt" },
      { cursor, page: 1 },
    ];
    for (const query of misuses) expect((await api.get("/customers", query)).outcome).toBe("400 cursor");
  });
});

test("names are sorted as people read them, whatever their case", async () => {
  const { namesOf } = await withCustomers(["Zoe", "anna", "Émile", "Bo"]);
  expect(await namesOf({})).toEqual(["anna", "Bo", "Émile", "Zoe"]);
});

test("a search ignores case beyond English, and takes %, _ and \\ as themselves", async () => {
  const { api } = await Shop.open();
  for (const name of ["100% Åse", "a_b", "a\\b", "axb"]) await api.create("/customer-types", { name });
  const namesOf = async (query: object) => (await api.read<Row[]>("/customer-types", query)).map(({ name }) => name);
  const found = await Promise.all(["åSE", "%", "a_b", "\\"].map((search) => namesOf({ search })));
  expect(found).toEqual([["100% Åse"], ["100% Åse"], ["a_b"], ["a\\b"]]);
});

test("updatedSince finds whatever has changed, also where only a link did", async () => {
  const shop = await Shop.open();
  const { api, locationId, staffId, serviceId } = shop;
  const [booking, locationIds] = [await shop.booked("10:00"), [locationId, await shop.addLocation("Harbour")]];
  const longAgo = { data: { updatedAt: new Date("2000-01-01") } };
  await Promise.all([
    db().resource.updateMany(longAgo),
    db().service.updateMany(longAgo),
    db().booking.updateMany(longAgo),
  ]);
  const changed = async () => {
    const lists = ["/resources", "/services", "/bookings"].map((path) =>
      api.read<Row[]>(path, { updatedSince: "2001-01-01T00:00:00Z" }),
    );
    return (await Promise.all(lists)).flat().map(({ id }) => id);
  };

  expect(await changed()).toEqual([]);
  await api.change(`/resources/${staffId}`, { locationIds });
  await api.change(`/services/${serviceId}`, { locationIds });
  await shop.cancel(booking);
  expect(await changed()).toEqual([staffId, serviceId, booking.id]);
});
