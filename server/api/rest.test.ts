import { beforeAll, describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { Api } from "@/test/support/api";
import { MONDAY, Shop } from "@/test/support/shop";

let shop: Shop, api: Api;

beforeAll(async () => {
  shop = await Shop.open();
  api = shop.api;
});

const postRaw = (body: BodyInit, headers?: Record<string, string>, client = api) =>
  client.fetch("/customers", { method: "POST", body, headers, duplex: "half" } as Parameters<Api["fetch"]>[1]);

describe("the envelope", () => {
  test("of a success has its data, and a deletion has no body", async () => {
    const created = await api.post("/customers", { firstName: "Pat" });
    expect(JSON.parse(created.text)).toEqual({ success: true, data: expect.objectContaining({ firstName: "Pat" }) });
    const deleted = await api.delete(`/customers/${created.data.id}`);
    expect([deleted.status, deleted.text]).toEqual([204, ""]);
    for (const { headers } of [created, deleted]) {
      expect([headers.get("x-request-id"), headers.get("cache-control")]).toEqual([expect.any(String), "no-store"]);
    }
  });

  test("of a failure names every field at fault, and the request", async () => {
    const { text, headers } = await api.post("/locations", { name: " ", hours: [{ day: "MON" }], colour: "red" });
    expect(JSON.parse(text)).toEqual({
      success: false,
      error: {
        code: "VALIDATION_ERROR",
        message: expect.stringContaining("name: Required."),
        details: [
          { field: "name", message: "Required." },
          { field: "timeZone", message: "Required." },
          { field: "hours.0.start", message: "Required." },
          { field: "hours.0.end", message: "Required." },
          { field: "hours.0.day", message: expect.stringContaining("Must be one of MONDAY") },
          { field: "colour", message: "Unknown field." },
        ],
        requestId: headers.get("x-request-id"),
      },
    });
  });

  test("stays small however much is wrong", async () => {
    const { error } = await api.post("/resources", { name: "Bo", kind: "STAFF", locationIds: Array(1000).fill(1) });
    expect(error.details).toHaveLength(50);
  });
});

describe("routing", () => {
  test.each(["", "/nothing", "/locations/1/2/3", "/%E0%A4%A", "/portal/month", "/api-keys"])(
    "%j is no route",
    async (path) => {
      expect((await api.get(path)).outcome).toBe("404 ROUTE_NOT_FOUND");
    },
  );

  test("a wrong method is told the right ones", async () => {
    const { outcome, headers } = await api.send("PUT", `/locations/${shop.locationId}`);
    expect([outcome, headers.get("allow")]).toEqual(["405 METHOD_NOT_ALLOWED", "GET, PATCH, DELETE"]);
    expect((await api.get("/closing-days/import-holidays")).headers.get("allow")).toBe("POST");
  });

  test("an id is read in either case, and a body cannot contradict it", async () => {
    const path = `/locations/${shop.locationId.toUpperCase()}`;
    expect((await api.get(path)).data.id).toBe(shop.locationId);
    expect((await api.patch(path, { id: shop.serviceId })).outcome).toBe("400 id");
  });
});

describe("a query", () => {
  test("takes a list with commas or repeated, and an offset whose plus was not encoded", async () => {
    const query = `locationId=${shop.locationId}&serviceIds=${shop.serviceId}&startsAt=${MONDAY}T10:00:00+02:00`;
    expect((await api.get(`/availability/explanation?${query}`)).data.startsAt).toBe(shop.at("10:00"));
    expect((await api.get("/resources?kind=ROOM&kind=EQUIPMENT,STAFF")).meta.total).toBe(1);
  });

  test.each(["limit=1&limit=2", "limit=ten", "limit=101", "page=0", "archived=yes", "sort=hours", "__proto__=1"])(
    "%s is refused by name",
    async (query) => expect((await api.get(`/locations?${query}`)).outcome).toBe(`400 ${query.split("=")[0]}`),
  );

  test("is refused where the input belongs in the body", async () => {
    expect((await api.post("/customers?firstName=Pat", { firstName: "Pat" })).outcome).toBe("400 firstName");
  });
});

describe("a body", () => {
  test.each([
    ["is not JSON", '{"firstName": "Pat"', "not valid JSON"],
    ["is a list", "[]", "JSON object"],
    ["is null", "null", "JSON object"],
    ["is not UTF-8", Buffer.from('{"firstName":"Zoë"}', "latin1"), "UTF-8"],
    ["is nested very deep", `{"firstName":${"[".repeat(100_000)}${"]".repeat(100_000)}}`, "nested at most 32 deep"],
    ["has a number beyond all range", '{"firstName":1e999}', "Must be text"],
  ])("that %s is refused", async (_, body, cause) => {
    const { status, error } = await postRaw(body);
    expect([status, error.code, error.message]).toEqual([400, "VALIDATION_ERROR", expect.stringContaining(cause)]);
  });

  test("must say that it is JSON", async () => {
    const body = '{"firstName":"Pat"}';
    expect((await postRaw(body, { "content-type": "text/plain" })).outcome).toBe("415 UNSUPPORTED_MEDIA_TYPE");
    expect((await postRaw(body, { "content-type": "Application/JSON; charset=utf-8" })).outcome).toBe("201");
  });

  test("may reach the limit but not pass it", async () => {
    const padded = (bytes: number) => '{"firstName":"Pat"}'.padEnd(bytes);
    expect((await postRaw(padded(LIMITS.bodyBytes))).outcome).toBe("201");
    expect((await postRaw(padded(LIMITS.bodyBytes + 1))).outcome).toBe("413 PAYLOAD_TOO_LARGE");
  });

  test("without an end is cut off whatever its length claims, and a stranger's is not read at all", async () => {
    const endless = () => new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(4096)) });
    expect((await postRaw(endless(), { "content-length": "10" })).outcome).toBe("413 PAYLOAD_TOO_LARGE");
    const stranger = await postRaw(endless(), {}, new Api());
    expect([stranger.outcome, stranger.headers.get("www-authenticate")]).toEqual(["401 UNAUTHORIZED", "Bearer"]);
  });
});
