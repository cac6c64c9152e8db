import { beforeEach, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import type { Customer } from "@/lib/schemas/customers";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { atOnce, succeeded, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { bytesOf } from "@/test/support/files";
import { setTime, Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";
import { finished, imported, startImport } from "@/test/support/transfers";
import { forgetOldTransfers } from "./files";
import { runImport } from "./run-import";

let shop: Shop;

beforeEach(async () => {
  shop = await Shop.open({ service: { capacity: 50 } });
  await shop.api.change("/organization", { country: "DK" });
});

const own = () => ({ where: { organizationId: shop.organizationId } });
const customers = () => shop.api.read<Customer[]>("/customers", { limit: 100 });
const many = (count: number) => Array.from({ length: count }, (_, index) => `Pat,p${index}@example.com`).join("\n");

test("every field is imported, and custom fields by label or key", async () => {
  const customerFields = [
    { key: "member", type: "TEXT", label: "Medlemsnr.", pattern: "M\\d+", patternMessage: "Begins with M." },
    { key: "weight", type: "NUMBER", label: "Vægt", staffOnly: true },
    { key: "likes", type: "MULTI_SELECT", label: "Likes", options: ["Tea, green", "Coffee"] },
  ];
  await shop.api.change("/organization", { customerFields });
  const { id: customerTypeId } = await shop.api.create("/customer-types", { name: "Student" });
  const { warnings } = await imported(
    shop.api,
    `Fornavn;Efternavn;Tlf.;Mobil;Firma;Fødselsdato;Køn;Sprog;Nyhedsbrev;Samtykkedato;Kundetype;Noter;MEDLEMSNR;weight;Likes
    Søren;Kjær;-;20 12 34 56;Ærø ApS;25-03-1990;Mand;Dansk;Ja;2026-01-05;student;=1+1;M7;72,5;coffee, tea, green
    Bo;;;;;2030-01-01;?;svensk;måske;;;;7;1.234;Beer`,
  );
  expect(await customers()).toMatchObject([
    { firstName: "Bo", birthDate: null, language: null, marketingConsent: false, answers: [] },
    {
      ...{ firstName: "Søren", lastName: "Kjær", phone: "+4520123456", company: "Ærø ApS", birthDate: "1990-03-25" },
      ...{ gender: "MALE", language: "da", marketingConsentAt: "2026-01-05T00:00:00.000Z", notes: "=1+1" },
      customerTypeId,
      answers: [{ value: "M7" }, { value: 72.5 }, { value: ["Tea, green", "Coffee"] }],
    },
  ]);
  expect((await db().customer.findFirstOrThrow(own())).answers).toMatchObject({ weight: { isInternal: true } });
  expect(warnings.map(({ column }) => column).join()).toBe("Fødselsdato,Sprog,Nyhedsbrev,MEDLEMSNR,weight,Likes");
});

test("ambiguous dates are asked about before anything is written", async () => {
  const first = await imported(shop.api, "name,birthday\nAnn,\nBo,01/02/1990");
  expect(first.error).toEqual({
    code: "AMBIGUOUS_DATES",
    message: expect.stringMatching(/01\/02\/1990.*row 3.*dateOrder/),
  });
  expect(await customers()).toEqual([]);
  await finished(shop.api, shop.api.post(`/imports/${first.id}/rerun`, { dateOrder: "MONTH_FIRST" }));
  expect((await customers()).map(({ birthDate }) => birthDate)).toEqual([null, "1990-01-02"]);
});

test("a dry run foretells the import, across batches, and importing twice changes nothing", async () => {
  const file = `name,email,phone,born
    Anna Holm,Anna@Example.com,20123456
    Bo Berg
    Di Dam,,,1990-01-01
    ${many(300)}
    anna holm,anna@example.com,,1980-01-01
    Anna Holm,,+45 20123456
    Emil Holm,,20123456
    Emil Holm,anna@example.com
    BO BERG
    Di Dam,,,1991-01-01
    Pat,p299@example.com`;
  const counts = { created: 305, updated: 1, unchanged: 3, failed: 1 };
  const dry = await imported(shop.api, file, { dryRun: true });
  expect(dry).toMatchObject({ counts, problems: [{ row: 308, message: expect.stringContaining("another name") }] });
  expect([await db().customer.count(own()), await db().importDraft.count()]).toEqual([0, 0]);

  const real = await finished(shop.api, shop.api.post(`/imports/${dry.id}/rerun`));
  expect(real).toMatchObject({ dryRun: false, counts, problems: dry.problems });
  const before = await db().customer.findMany({ ...own(), orderBy: { id: "asc" } });
  expect(before).toHaveLength(305);
  expect((await imported(shop.api, file)).counts).toEqual({ created: 0, updated: 0, unchanged: 309, failed: 1 });
  expect(await db().customer.findMany({ ...own(), orderBy: { id: "asc" } })).toEqual(before);
});

test("a stored customer gets what they lack, but never a new value or a consent", async () => {
  await shop.api.create("/customers", { firstName: "Pat", email: "pat@example.com", company: "Nord" });
  const { counts } = await imported(shop.api, "name,email,company,newsletter\nPat Holm,pat@example.com,Syd,yes");
  expect(counts.updated).toBe(1);
  expect(await customers()).toMatchObject([{ lastName: "Holm", company: "Nord", marketingConsent: false }]);
});

test("someone who only typed an address gets nothing of its owner's", async () => {
  await db().customer.create({
    data: { ...own().where, firstName: "Pat", email: "pat@example.com", emailUnproven: true },
  });
  await imported(shop.api, "name,email,phone\nPat,pat@example.com,20123456");
  expect((await customers()).map(({ phone }) => phone).sort()).toEqual(["+4520123456", null]);
});

test.each([false, true])("a job that is cut off goes on where it stopped (dry run: %s)", async (dryRun) => {
  const { id } = await succeeded(startImport(shop.api, `name,email\nBad,@\n${many(600)}\n${many(1)}`, { dryRun }));
  let batches = 0;
  const throwIfAborted = () => {
    if (++batches === 2) throw new Error("Cut off");
  };
  const signal = Object.assign(new AbortController().signal, { throwIfAborted });
  await expect(runImport(id, { number: 1, signal })).rejects.toThrow("Cut off");
  expect(await shop.api.read(`/imports/${id}`)).toMatchObject({
    status: "RUNNING",
    progress: { done: 250, total: 602 },
  });

  // Two workers at once, as when the first was only thought to be dead; then once more.
  await Promise.allSettled([runImport(id, { number: 2 }), runImport(id, { number: 2 })]);
  await runDueJobs();
  const counts = { created: 600, updated: 0, unchanged: 1, failed: 1 };
  expect(await shop.api.read(`/imports/${id}`)).toMatchObject({ status: "COMPLETED", counts, problems: [{ row: 2 }] });
  expect(await db().customer.count(own())).toBe(dryRun ? 0 : 600);
  expect(await db().event.count({ where: { ...own().where, type: "import.finished" } })).toBe(dryRun ? 0 : 1);
});

test("bookings made during an import share its customers", async () => {
  const people = Array.from({ length: 12 }, (_, index) =>
    index % 2
      ? { firstName: "Pat", email: `p${index}@example.com` }
      : { firstName: "Pat", phone: `201234${10 + index}` },
  );
  const rows = people.map(({ email = "", phone = "" }) => `Pat,${email},${phone}`);
  const { id } = await succeeded(startImport(shop.api, ["name,email,phone", ...rows].join("\n")));
  const [bookings] = await Promise.all([
    atOnce(12, (index) => shop.book("10:00", { customer: people[index] })),
    runImport(id, { number: 1 }),
  ]);
  expect(tally(bookings)).toEqual({ 201: 12 });
  expect(await shop.api.read(`/imports/${id}`)).toMatchObject({ status: "COMPLETED", counts: { failed: 0 } });
  expect(await db().customer.count(own())).toBe(12);
});

test("a member of one location does not change another's customer, and the log names them", async () => {
  await shop.booked("10:00", { customer: { firstName: "Pat", email: "pat@example.com" } });
  const sam = await staffOf(shop, "USER", { locationIds: [await shop.addLocation("Far Away")] });
  const file = bytesOf("name,email,notes\nPat,pat@example.com,Mine\nBo,bo@example.com,");
  const { id } = await succeeded(browse("imports.create", { name: "list.csv" }, sam.browser.headers(shop.slug), file));
  await runDueJobs();
  const { problems } = await succeeded(sam.call("imports.get", { id }));
  expect(problems).toMatchObject([{ row: 2, message: "Is a customer at another location." }]);
  expect((await customers()).map(({ notes }) => notes)).toEqual([null, null]);

  const { items } = await succeeded((await staffOf(shop, "OWNER")).call("audit.list", { kind: "TRANSFERS" }));
  expect(items).toMatchObject([
    { who: "Sam", what: "Imported “list.csv”", detail: "New: 1 · Filled in: 0 · Left out: 1" },
  ]);
});

test("a mapping must fit the fields and the file", async () => {
  expect((await startImport(shop.api, "name\nPat", { mapping: "name,answers.shoe" })).outcome).toBe("400 mapping");
  expect((await imported(shop.api, "name\nPat", { mapping: "name,email" })).error?.code).toBe("INVALID_MAPPING");
});

test("only so many problems are listed, but all are counted", async () => {
  const { counts, problems } = await imported(shop.api, `name,email\n${"Pat,@\n".repeat(1300)}`);
  expect([counts.failed, problems.length]).toEqual([1300, LIMITS.importProblems]);
});

test("only so many can wait", async () => {
  for (let count = 0; count < LIMITS.transfersWaiting; count++) await succeeded(startImport(shop.api, "name\nPat"));
  expect((await startImport(shop.api, "name\nPat")).outcome).toBe("429 RATE_LIMIT_EXCEEDED");
  await runDueJobs();
  expect(await customers()).toHaveLength(1);
});

test("a file goes once it is imported, and everything after a day", async () => {
  const real = await imported(shop.api, "name\nPat");
  expect(await db().transferChunk.count(own())).toBe(0);
  expect((await shop.api.post(`/imports/${real.id}/rerun`)).outcome).toBe("409 FILE_NOT_AVAILABLE");
  const dry = await imported(shop.api, "name\nPat", { dryRun: true });
  setTime(dry.expiresAt);
  expect((await shop.api.get(`/imports/${dry.id}`)).outcome).toBe("404 IMPORT_NOT_FOUND");
  await forgetOldTransfers();
  expect([await db().transferChunk.count(own()), await db().import.count(own())]).toEqual([0, 0]);
});

test("the oldest files make room for a new one", async () => {
  const { id } = await imported(shop.api, "name\nPat", { dryRun: true });
  await db().transferFile.updateMany({ ...own(), data: { size: LIMITS.transferFiles.megabytes * 2 ** 20 } });
  await imported(shop.api, "name\nPat", { dryRun: true });
  expect((await shop.api.get(`/imports/${id}`)).outcome).toBe("404 IMPORT_NOT_FOUND");
});
