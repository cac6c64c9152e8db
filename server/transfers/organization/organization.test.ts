import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020";
import { expect, test } from "vitest";
import { organizationFileSchema } from "@/lib/schemas/organization-file";
import type { Import } from "@/lib/schemas/transfers";
import { DAY } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { FILE_LIST_NAMES } from "@/lib/transfers";
import { db } from "@/server/platform/database";
import { type Api, type Fields, type Row, succeeded, tally } from "@/test/support/api";
import { jsonFile } from "@/test/support/files";
import { sampleInputs } from "@/test/support/sample-requests";
import { guest, Shop } from "@/test/support/shop";
import { emptyOrganization, exported, finished, imported, startImport } from "@/test/support/transfers";
import { BATCH_ROWS } from "../progress";

const EXAMPLE = readFileSync("docs/organization.json", "utf8");
const example = (changes?: Fields) => ({ ...JSON.parse(EXAMPLE), ...changes });

const bringIn = (api: Api, file: object | string, query?: Fields) =>
  imported(api, typeof file === "string" ? file : JSON.stringify(file), { type: "ORGANIZATION", ...query });
const fileOf = async (api: Api) => JSON.parse((await exported(api, "organization")).bytes.toString());
const reportOf = ({ counts, lists, problems }: Import) => ({ counts, lists, problems });
const faultsOf = ({ problems }: Import) =>
  problems.map(({ list, row, column, message }) => `${list} ${row} ${column}: ${message}`);
const fitsSchema = new Ajv({ strict: false, validateFormats: false }).compile(organizationFileSchema());

test("the committed schema is current; renew it with vitest --update", async () => {
  await expect(jsonFile(organizationFileSchema(), 5)).toMatchFileSnapshot("../../../docs/organization.schema.json");
  expect(fitsSchema(example())).toBe(true);
  expect(fitsSchema(example({ customers: [{ firstName: "No id" }] }))).toBe(false);
});

test("the example comes in once, takes its time and its room, and tells nobody", async () => {
  const { api, where } = await emptyOrganization();
  await api.create("/webhooks", { url: "https://hooks.invalid/" });

  expect((await bringIn(api, EXAMPLE)).counts).toEqual({ created: 7, updated: 1, unchanged: 0, failed: 0 });
  expect((await bringIn(api, EXAMPLE)).counts).toEqual({ created: 0, updated: 0, unchanged: 8, failed: 0 });

  const idOf = async (type: string, externalId: string) =>
    (await api.read<Row[]>("/external-ids", { type, externalId }))[0]!.id;
  const visit = { locationId: await idOf("LOCATIONS", "odense"), serviceIds: [await idOf("SERVICES", "massage")] };
  expect(await api.read(`/bookings/${await idOf("BOOKINGS", "b-204")}`)).toMatchObject({
    ...visit,
    status: "CONFIRMED",
    endsAt: "2030-06-03T08:45:00.000Z",
    resourceIds: [await idOf("RESOURCES", "1"), await idOf("RESOURCES", "2")],
    customerId: await idOf("CUSTOMERS", "c-17"),
  });
  expect(await api.read("/customers")).toMatchObject([{ phone: "+4520123456" }]);
  const inBuffer = await api.post("/bookings", { ...visit, startsAt: "2030-06-03T10:30:00+02:00", customer: guest() });
  expect(inBuffer.outcome).toBe("409 BOOKED_OUT");
  expect([await db().message.count({ where }), await db().webhookDelivery.count({ where })]).toEqual([0, 0]);
});

test("an export with every kind of record imports into an empty organization unchanged", async () => {
  const shop = await Shop.open();
  await sampleInputs(shop);
  await shop.api.change("/organization", { customerFields: [{ key: "size", type: "NUMBER", label: "Size" }] });
  await shop.api.create("/customers", {
    firstName: "=Zoë",
    answers: { size: 38.5 },
    marketingConsent: true,
    birthDate: "1990-02-01",
  });
  const gone = await shop.addResource("Gone");
  const old = await shop.addService("Old", {
    resourceIds: [gone],
    bufferAfterMinutes: 10,
    price: { amount: 900, currency: "EUR" },
  });
  const past = { serviceIds: [old], bookedBy: "STAFF", checkAvailability: false };
  for (const time of ["10:00", "10:30"]) await shop.booked(`2027-05-03 ${time}`, past);
  await shop.booked("2027-06-14 09:00", { serviceIds: [shop.serviceId, await shop.addService("Wash")] });
  await shop.api.create("/booking-series", {
    ...shop.visit,
    startsAt: shop.at("2027-06-15 09:00"),
    customer: guest(),
    repeat: { frequency: "WEEKLY", count: 2 },
  });
  await shop.api.create("/blocks", { resourceId: gone, startsAt: shop.at("10:00"), endsAt: shop.at("11:00") });
  await succeeded(shop.api.delete(`/resources/${gone}`));
  await succeeded(shop.api.delete(`/services/${old}`));
  const file = await fileOf(shop.api);
  expect(FILE_LIST_NAMES.filter((list) => file[list].length === 0)).toEqual([]);
  expect(fitsSchema(file), JSON.stringify(fitsSchema.errors)).toBe(true);

  const { api } = await emptyOrganization();
  expect(faultsOf(await bringIn(api, file))).toEqual([]);
  expect(await fileOf(api)).toEqual({ ...file, organization: { ...file.organization, name: "New" } });
  expect((await bringIn(shop.api, file)).counts).toMatchObject({ created: 0, updated: 0, failed: 0 });
});

test("a dry run writes nothing, and reports what the import then does, also across batches", async () => {
  const { api } = await emptyOrganization();
  const [booking] = example().bookings;
  const many = Array.from({ length: BATCH_ROWS }, (_, index) => ({
    ...booking,
    externalId: index,
    startsAt: toIso(Date.parse("2026-01-01") + index * DAY),
  }));
  const file = example({
    bookings: [
      booking,
      ...many,
      { ...booking, externalId: "late" },
      { ...booking, externalId: "lost", customerId: "c-0" },
    ],
  });
  const before = await fileOf(api);

  const dry = await bringIn(api, file, { dryRun: true });
  expect(await fileOf(api)).toEqual(before);
  expect(faultsOf(dry)).toEqual([
    "bookings 252 null: Zoë Kjær is taken from 2030-06-03 10:00 to 10:45, by booking b-204.",
    "bookings 253 customerId: “c-0” is not among the customers, or was left out.",
  ]);
  expect(reportOf(await finished(api, api.post(`/imports/${dry.id}/rerun`)))).toEqual(reportOf(dry));
  expect((await bringIn(api, file, { overbook: true })).lists.bookings).toEqual({
    created: 1,
    updated: 0,
    unchanged: 251,
    failed: 1,
  });
});

test.each(["2030-06-03 10:00:00+02", "2030-06-03T13:45:00+0545", "2030-06-03 08:00:00.000Z"])(
  "%s is an instant",
  async (startsAt) => {
    const { api } = await emptyOrganization();
    await bringIn(api, example({ bookings: [{ ...example().bookings[0], startsAt }] }));
    expect(await api.read("/bookings")).toMatchObject([{ startsAt: "2030-06-03T08:00:00.000Z" }]);
  },
);

test("a bad record is left out whole, with those that need it, and the rest come in", async () => {
  const { api } = await emptyOrganization();
  const {
    services: [service],
    customers: [customer],
  } = example();
  const run = await bringIn(
    api,
    example({
      services: [{ ...service, durationMinutes: 0 }],
      customers: [customer, customer, { firstName: "Bo" }, 7],
    }),
  );
  expect(faultsOf(run)).toEqual([
    "services 1 durationMinutes: Must be at least 1 minute.",
    "customers 2 externalId: Number 1 in the list has the same.",
    "customers 3 externalId: Required.",
    "customers 4 null: Must be an object.",
    "bookings 1 serviceIds: “massage” is not among the services, or was left out.",
  ]);
  expect((await bringIn(api, EXAMPLE)).counts).toMatchObject({ created: 2, failed: 0 });
});

test("an organization in use keeps its settings, and its customers are recognized", async () => {
  const { api } = await Shop.open();
  await api.change("/organization", { currency: "EUR", country: "DK" });
  const { id } = await api.create("/customers", { firstName: "Søren", email: "SOREN@example.com" });
  const child = { externalId: "c-18", firstName: "Alma", email: "soren@example.com" };
  const run = await bringIn(api, example({ customers: [...example().customers, child] }));

  expect(run.lists.customers).toEqual({ created: 1, updated: 1, unchanged: 0, failed: 0 });
  expect(await api.read("/organization")).toMatchObject({ currency: "EUR" });
  expect(run.warnings.at(-1)?.message).toBe("The organization is in use, so it keeps its own currency.");
  expect(await api.read("/bookings")).toMatchObject([{ customerId: id }]);
});

test.each([
  ['{"customers": [{"firstName": "Bo",}]}', "line 1, character 35"],
  ['{"customers": [', "cut off"],
  ['{"clients": []}', "The lists are categories, "],
  ['{"version": 2}', "A later Tidsrum"],
  [`{"customers": ${"[".repeat(40)}${"]".repeat(40)}}`, "at most 32 deep"],
])("the file %s is refused with its cause", async (file, cause) => {
  expect((await bringIn((await emptyOrganization()).api, file)).error?.message).toContain(cause);
});

test("a key needs every scope that the file touches, and sees only its own organization's ids", async () => {
  const [shop, other] = [await Shop.open(), await Shop.open()];
  await bringIn(other.api, EXAMPLE);
  const narrow = await shop.apiWith(["customers:write", "organization:read"]);
  const refused = [
    await startImport(narrow, EXAMPLE, { type: "ORGANIZATION" }),
    await startImport(narrow, "Name,Start\n", { type: "BOOKINGS" }),
    await narrow.post("/organization-exports"),
    await narrow.get("/external-ids", { type: "BOOKINGS" }),
  ];
  expect(tally(refused)).toEqual({ "403 INSUFFICIENT_SCOPE": 4 });
  expect(await shop.api.read("/external-ids", { type: "BOOKINGS" })).toEqual([]);
});
