import { beforeAll, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import type { Customer } from "@/lib/schemas/customers";
import { systemScope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import type { Fields } from "@/test/support/api";
import { Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";
import { customersMatching } from "./customers";

const PEOPLE = [
  { firstName: "Søren", lastName: "Møller", email: "sm85@havn.dk", phone: "+4520123456" },
  { firstName: "Åse", lastName: "Kjærgaard", company: "Nordisk Tømrer A/S" },
  { firstName: "Jürgen", lastName: "Strauß", phone: "+4930987654" },
  { firstName: "Zoë", lastName: "O'Brien-Holm", email: "zoe@example.com" },
  { firstName: "Bo", lastName: "Holmberg", email: "zoe@example.com.au" },
  { firstName: "Ali", lastName: "Holt" },
  { firstName: "Ann", company: "Holm ApS" },
  { firstName: "Иван" },
];

let shop: Shop;
const firstNames = async (query: Fields, at = shop) =>
  (await at.api.read<Customer[]>("/customers", query)).map(({ firstName }) => firstName).join(" ");

beforeAll(async () => {
  shop = await Shop.open();
  await shop.api.change("/organization", { country: "DK" });
  for (const person of PEOPLE) await shop.api.create("/customers", person);
  await (await Shop.open()).api.create("/customers", PEOPLE[0]);
});

test.each(
  Object.entries({
    Søren: [
      "MØLLER",
      "moeller",
      "moller soren",
      "mølle",
      "mlller",
      "mloler",
      "møler",
      "møllerr",
      "sm85@ha",
      "sm85@havm.dk",
      "@havn.dk",
      "20 12 34",
      "3456",
      "0045 2012",
      "+45 20 12 34 56",
      "søren 1234",
    ],
    Åse: ["aase", "ase", "A\u030Ase", "kjaergård", "kjargard", "kjærgrad", "tomrer"],
    Jürgen: ["juergen", "jurgen", "strauss", "030 9876", "+49 (0)30 987"],
    Zoë: ["obrien", "o’brien", "ZOE@example.com"],
    Иван: ["иван"],
    "": ["%", "_", "\\", "'", "x:* | !y", "möbel", "møller åse", "3465"],
  }).flatMap(([found, searches]) => searches.map((search) => [search, found])),
)("searching for %j finds %j", async (search, found) => {
  expect(await firstNames({ search })).toBe(found);
});

test("a name comes before the start of one, a company and a typo, unless a sort is given", async () => {
  expect(await firstNames({ search: "holm" })).toBe("Zoë Bo Ann Ali");
  expect(await firstNames({ search: "holm", sort: "firstName" })).toBe("Ali Ann Bo Zoë");
  expect(await firstNames({ search: "holm", limit: 3, page: 2 })).toBe("Ali");
  const { meta } = await shop.api.get("/customers", { search: "holm", limit: 2 });
  expect(await firstNames({ search: "holm", limit: 2, cursor: meta.nextCursor })).toBe("Ann Ali");
  expect((await shop.api.get("/customers", { search: "holm", cursor: "2.forged" })).outcome).toBe("400 cursor");
});

test("several words are ranked by their worst match", async () => {
  const own = await Shop.open();
  for (const [firstName, lastName] of [
    ["Ana", "Lund"],
    ["Annabel", "Lund"],
    ["Anna", "Lund"],
    ["Anna", "Berg"],
  ])
    await own.api.create("/customers", { firstName, lastName });
  expect(await firstNames({ search: "lund anna" }, own)).toBe("Anna Annabel Ana");
});

test("the phone filter takes the whole number in any spelling", async () => {
  expect(await firstNames({ phone: "20 12 34 56,0049 30 987654" })).toBe("Jürgen Søren");
  expect((await shop.api.get("/customers", { phone: "2012" })).outcome).toBe("400 phone");
});

test("a changed name is found, and the old one is not", async () => {
  const own = await Shop.open();
  const { id } = await own.api.create("/customers", { firstName: "Mette", lastName: "Ravn" });
  await own.api.change(`/customers/${id}`, { lastName: "Friis" });
  expect([await firstNames({ search: "friis" }, own), await firstNames({ search: "ravn" }, own)]).toEqual([
    "Mette",
    "",
  ]);
});

test("the limit on matches applies after filters and reach, and to an export as to the list", async () => {
  const own = await Shop.open();
  const { organizationId } = own;
  const many = { organizationId, firstName: "Many", lastName: "Nielsen" };
  await db().customer.createMany({ data: Array.from({ length: LIMITS.customerMatches + 50 }, () => many) });
  const { id: customerTypeId } = await own.api.create("/customer-types", { name: "Student" });
  const last = await db().customer.create({ data: { ...many, firstName: "Last", customerTypeId } });
  expect(await firstNames({ search: "nielsen", customerTypeId }, own)).toBe("Last");

  const page = (page: number) => own.api.get<Customer[]>("/customers", { search: "nielsen", limit: 100, page });
  const pages = [await page(1), await page(2), await page(3)];
  const exported = await db().customer.findMany({
    where: await customersMatching(systemScope(organizationId), { search: "nielsen" }),
  });
  expect(exported).toHaveLength(LIMITS.customerMatches);
  expect(pages.flatMap(({ data }) => data.map(({ id }) => id)).sort()).toEqual(exported.map(({ id }) => id).sort());

  await own.booked("10:00", { customerId: last.id });
  const elsewhere = await staffOf(own, "USER", { locationIds: [await own.addLocation("Far Away")] });
  expect((await elsewhere.call("customers.list", { search: "last nielsen" })).data.items).toEqual([]);
});
