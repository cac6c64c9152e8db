import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { beforeEach, expect, test } from "vitest";
import type { Customer } from "@/lib/schemas/customers";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { succeeded } from "@/test/support/api";
import { setTime, Shop, TUESDAY } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";
import { exported, imported } from "@/test/support/transfers";
import { runExport } from "./run-export";

const customerFields = [
  { key: "code", type: "TEXT", label: "Code" },
  { key: "weight", type: "NUMBER", label: "Weight" },
  { key: "since", type: "DATE", label: "Since" },
  { key: "vip", type: "CHECKBOX", label: "VIP" },
  { key: "likes", type: "MULTI_SELECT", label: "Likes", options: ["Tea; green", "Coffee"] },
  { key: "employer", type: "TEXT", label: "Company" },
];

const ZOE = {
  ...{ firstName: "Zoë", lastName: "Müller", email: "zoe@example.com", phone: "+4520123456", company: "=1+1" },
  ...{ birthDate: "1990-02-01", gender: "FEMALE", language: "de", marketingConsent: true },
  notes: 'Two\nlines; "quoted" <b> & _x0041_',
  answers: {
    code: "007",
    weight: -1.234,
    since: "2020-03-04",
    vip: false,
    likes: ["Tea; green", "Coffee"],
    employer: "Nord",
  },
};

let shop: Shop;

async function openShop(): Promise<Shop> {
  const opened = await Shop.open({ service: { price: { amount: 45_050, currency: "DKK" } } });
  await opened.api.change("/organization", { country: "DK", customerFields });
  return opened;
}

beforeEach(async () => void (shop = await openShop()));

const rowsIn = (file: Buffer | string, delimiter = ";") =>
  parse<Record<string, string>>(file, { bom: true, columns: true, delimiter });

test("a CSV file is written for the Excel of the organization's country, and no text becomes a formula", async () => {
  await shop.api.create("/customers", ZOE);
  const { bytes, headers, progress } = await exported(shop.api, "customer");
  expect(bytes.toString("hex", 0, 3)).toBe("efbbbf");
  expect(headers.get("content-disposition")).toBe("attachment; filename*=UTF-8''customers-2027-06-01.csv");
  expect(progress).toEqual({ done: 1, total: 1 });
  expect(rowsIn(bytes)).toMatchObject([
    { "First name": "Zoë", Phone: "'+4520123456", Company: "'=1+1", Code: "'007", Weight: "-1,2340" },
  ]);
  await shop.api.change("/organization", { country: "GB" });
  const [british] = rowsIn((await exported(shop.api, "customer")).bytes, ",");
  expect(british).toMatchObject({ Weight: "-1.2340", "Company (employer)": "Nord", VIP: "No" });
});

test("a workbook has text as text, and dates and numbers as such", async () => {
  await shop.api.create("/customers", ZOE);
  const { bytes } = await exported(shop.api, "customer", { format: "XLSX" });
  const sheet = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]!);
  for (const part of [">=1+1</t>", ">+4520123456</t>", ">007</t>", "<v>32905</v>", "<v>-1.234</v>"]) {
    expect(sheet).toContain(part);
  }
  expect(sheet).not.toContain("<f>");
});

test.each([{ delimiter: "SEMICOLON" }, { delimiter: "COMMA" }, { format: "XLSX" }])(
  "importing an export changes nothing here, and gives the same customers elsewhere: %o",
  async (options) => {
    const others = [{ firstName: "Bo" }, { firstName: "Bo", birthDate: "1900-01-15" }, { firstName: "Holm, Di" }];
    for (const customer of [ZOE, ...others]) await shop.api.create("/customers", customer);
    const list = ({ api }: Shop) => api.read<Customer[]>("/customers", { sort: "firstName" });
    const before = await list(shop);
    const { bytes } = await exported(shop.api, "customer", options);
    expect((await imported(shop.api, bytes)).counts).toEqual({ created: 0, updated: 0, unchanged: 4, failed: 0 });
    expect(await list(shop)).toEqual(before);

    const elsewhere = await openShop();
    await imported(elsewhere.api, bytes);
    const details = (all: Customer[]) => all.map(({ id, createdAt, updatedAt, ...rest }) => rest);
    // Nothing tells the first Bo from the second.
    expect(details(await list(elsewhere))).toEqual(details(before.slice(1)));
  },
);

test("the list's filters narrow an export, over many pages, however often the job runs", async () => {
  const rows = Array.from({ length: 2600 }, (_, index) => `Pat,p${index}@example.com,${index}`);
  await imported(shop.api, ["name,email,weight", ...rows].join("\n"));
  const { id, path, bytes } = await exported(shop.api, "customer", { answer: "weight>=500" });
  expect(rowsIn(bytes).map(({ Weight }) => Number(Weight))).toEqual(Array.from({ length: 2100 }, (_, at) => 500 + at));
  await db().export.update({ where: { id }, data: { status: "RUNNING" } });
  expect((await shop.api.get(`${path}/file`)).outcome).toBe("409 FILE_NOT_AVAILABLE");
  await runExport(id, { number: 2 });
  expect(rowsIn((await shop.api.get(`${path}/file`)).text)).toEqual(rowsIn(bytes));
});

test("bookings come in order of time, in their location's zone, with answers to fields that are gone", async () => {
  await shop.changeService({ fields: [{ key: "why", type: "TEXT", label: "Reason" }] });
  const late = await shop.booked("14:00", { answers: { why: "@home" } });
  const early = await shop.booked("09:00");
  await shop.booked(`${TUESDAY} 09:00`);
  await shop.changeService({ fields: [] });
  const { bytes } = await exported(shop.api, "booking", { dateTo: "2027-06-07" });
  expect(rowsIn(bytes)).toMatchObject([
    { Reference: expect.stringContaining(early.reference), Date: "2027-06-07", Start: "09:00", Reason: "" },
    {
      Reference: expect.stringContaining(late.reference),
      End: "15:00",
      With: "Anna",
      Price: "450,5",
      Reason: "'@home",
    },
  ]);
  expect(bytes.toString()).not.toContain("/manage/");
});

test("an export holds what its asker may see, and is there only for those who may see as much", async () => {
  const [far, bo] = [await shop.addLocation("Far Away"), await shop.addColleague("Bo")];
  await shop.booked("09:00", { resourceIds: [shop.staffId] });
  await shop.booked("10:00", { resourceIds: [bo] });
  const staff = {
    bo: await staffOf(shop, "RESOURCE", { resourceId: bo }),
    anna: await staffOf(shop, "RESOURCE", { resourceId: shop.staffId }),
    local: await staffOf(shop, "USER", { locationIds: [shop.locationId] }),
    far: await staffOf(shop, "USER", { locationIds: [far] }),
    owner: await staffOf(shop, "OWNER"),
  };
  async function exportBy(asker: keyof typeof staff, list: "bookingExports" | "customerExports") {
    const { id } = await succeeded(staff[asker].call(`${list}.create`, {}));
    await runDueJobs();
    const allowed = [];
    for (const [name, one] of Object.entries(staff)) {
      if ((await one.outcome(`${list}.file`, { id })) === "200") allowed.push(name);
    }
    return [(await succeeded(staff.owner.call(`${list}.get`, { id }))).progress.total, ...allowed].join(" ");
  }
  expect(await exportBy("bo", "bookingExports")).toBe("1 bo owner");
  expect(await exportBy("local", "bookingExports")).toBe("2 local owner");
  expect(await exportBy("far", "bookingExports")).toBe("0 far owner");
  expect(await exportBy("far", "customerExports")).toBe("0 far owner");
  expect(await exportBy("owner", "customerExports")).toBe("2 owner");
  const { items } = await succeeded(staff.owner.call("audit.list", { kind: "TRANSFERS", who: staff.owner.id }));
  expect(items).toMatchObject([{ what: "Exported customers-2027-06-01.csv" }]);
});

test("an export is not found as one of the other list, or after a day", async () => {
  const { id, path, expiresAt } = await exported(shop.api, "customer");
  expect((await shop.api.get(`/booking-exports/${id}/file`)).outcome).toBe("404 EXPORT_NOT_FOUND");
  setTime(expiresAt);
  expect((await shop.api.get(`${path}/file`)).outcome).toBe("404 EXPORT_NOT_FOUND");
});
