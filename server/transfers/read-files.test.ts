import { strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { db } from "@/server/platform/database";
import { bytesOf, PNG } from "@/test/support/files";
import { Shop } from "@/test/support/shop";
import { finished, imported, startImport } from "@/test/support/transfers";
import { workbook } from "@/test/support/workbook";

let shop: Shop;

beforeAll(async () => {
  shop = await Shop.open();
  await shop.api.change("/organization", { country: "DK" });
});
beforeEach(async () => {
  await db().customer.deleteMany();
  await db().transferFile.deleteMany();
});

const customers = () => db().customer.findMany({ orderBy: { id: "asc" } });
const people = async () => (await customers()).map((one) => `${one.firstName}|${one.lastName}|${one.email}`);

const TWO = "name;email\nZoë Müller;zoe@example.com\nSøren Kjær;soren@example.com\n";

test.each<[string, string | Uint8Array]>([
  ["a byte-order mark", `\uFEFF${TWO}`],
  ["commas", TWO.replaceAll(";", ",")],
  ["spaces around quotes", TWO.replace(/[^;\n]+/g, ' "$&" ')],
  ["tabs and an empty first column", TWO.replace(/^(?=.)|;/gm, "\t")],
  ["a sep= line", `sep=~\r\n${TWO.replaceAll(";", "~")}`],
  ["Mac line ends", TWO.replaceAll("\n", "\r")],
  ["a title and empty rows", `Customers, June 2027\nCompany:;Salon Nord\n\n${TWO.replaceAll("\n", "\n;\n\n")}`],
  ["Danish headings", TWO.replace("name;email", "NAVN ; E-mailadresse")],
  ["German headings", "Name,Vorname,E-Mail\nMüller,Zoë,zoe@example.com\nKjær,Søren,soren@example.com"],
  ["the last name first", "Name;Email\nMüller, Zoë;ZOE@example.com\nKjær, Søren;soren@example.com"],
  ["accents as macOS stores them", TWO.normalize("NFD")],
  ["two files joined", TWO + TWO],
  ...["windows-1252", "macintosh", "cp850", "utf-16le", "utf-16be"].map((one): [string, Buffer] => [
    one,
    iconv.encode(TWO, one),
  ]),
  ["UTF-16 with its mark", iconv.encode(TWO.replaceAll(";", "\t"), "utf-16le", { addBOM: true })],
  ["a cover sheet", workbook({ Cover: [["Our list"]], List: TWO.split("\n").map((line) => line.split(";")) })],
])("a file with %s gives the same two customers", async (_, file) => {
  expect(await imported(shop.api, file)).toMatchObject({ status: "COMPLETED", counts: { created: 2, failed: 0 } });
  expect(await people()).toEqual(["Zoë|Müller|zoe@example.com", "Søren|Kjær|soren@example.com"]);
});

test.each(["text/csv", "application/x-www-form-urlencoded", "application/json"])(
  "it may be sent as %s",
  async (type) => {
    const request = { method: "POST", body: TWO, headers: { "content-type": type } };
    const { counts } = await finished(shop.api, shop.api.fetch("/imports?type=CUSTOMERS", request));
    expect(counts.created).toBe(2);
  },
);

test("a file of many chunks is read whole, by an accent in its last row", async () => {
  const rows = Array.from({ length: 600 }, (_, index) => `Pat,p${index}@example.com,${"note ".repeat(200)}`);
  const file = iconv.encode(["name,email,notes", ...rows, "Zoë Müller,zoe@example.com,"].join("\r\n"), "windows-1252");
  expect(await imported(shop.api, file)).toMatchObject({ progress: { done: 601, total: 601 } });
  expect((await people()).at(-1)).toBe("Zoë|Müller|zoe@example.com");
});

test("an alphabet that cannot be told is asked for, and a damaged letter is named", async () => {
  const file = iconv.encode("name\nИван Петров", "windows-1251");
  expect((await imported(shop.api, file)).error?.code).toBe("UNKNOWN_ENCODING");
  const mixed = Buffer.concat([Buffer.from(TWO), iconv.encode("René;", "windows-1252")]);
  expect((await imported(shop.api, mixed)).error?.message).toContain("a letter in line 4");
  await imported(shop.api, file, { encoding: "windows-1251" });
  expect(await people()).toEqual(["Иван|Петров|null"]);
});

test("bad rows have the number that a spreadsheet shows, and the rest are imported", async () => {
  const rows = [
    "sep=,",
    "Our list",
    "",
    "name,email,notes",
    'Ann,,"two\r\nlines, ""quoted"""',
    "",
    "Bo,bo@",
    ",c@example.com",
  ];
  const { counts, problems } = await imported(shop.api, [...rows, "Di,,tea, coffee"].join("\r\n"));
  expect(counts).toEqual({ created: 1, updated: 0, unchanged: 0, failed: 3 });
  expect(problems).toMatchObject([
    { row: 6, column: "email", value: "bo@", message: expect.stringContaining("email address") },
    { row: 7, message: "Has no name." },
    { row: 8, message: expect.stringContaining("more cells") },
  ]);
  expect(await customers()).toMatchObject([{ notes: 'two\nlines, "quoted"' }]);
});

test("one column of names with commas is not split at them", async () => {
  await imported(shop.api, "Name\nHolm, Anna\nBerg, Bo");
  expect(await people()).toEqual(["Anna|Holm|null", "Bo|Berg|null"]);
});

test("a file without headings is imported whole, once it has a mapping", async () => {
  const first = await imported(shop.api, TWO.replace("name;email\n", ""));
  expect(first).toMatchObject({ error: { code: "INVALID_MAPPING" }, layout: { headerRow: 0 } });
  const second = await finished(shop.api, shop.api.post(`/imports/${first.id}/rerun`, { mapping: ["name", "email"] }));
  expect(second.counts.created).toBe(2);
});

test.each([
  [false, 32_905],
  [true, 31_443],
])("a workbook's dates, numbers, formulas and rich text are read as shown (from 1904: %s)", async (from1904, date) => {
  await shop.api.change("/organization", { customerFields: [{ key: "code", type: "TEXT", label: "Code" }] });
  const name = { xml: 't="inlineStr"><is><r><t>Zoë </t></r><r><t>Müller</t></r><rPh><t>x</t></rPh></is>' };
  const email = { xml: 't="str"><f>A1</f><v>zoe@example.com</v>' };
  const headings = ["Name", "Email", null, "Mobil", "Født", "Code", "Newsletter"];
  const rows = [headings, [], [name, email, null, 20123456, { date }, { padded: 42 }, true], ["Bo", "bo@"]];
  const { problems } = await imported(shop.api, workbook({ List: rows }, { from1904 }));
  expect(problems).toMatchObject([{ row: 4, column: "Email" }]);
  expect(await people()).toEqual(["Zoë|Müller|zoe@example.com"]);
  expect(await customers()).toMatchObject([
    {
      phone: "+4520123456",
      birthDate: new Date("1990-02-01"),
      answers: { code: { value: "00042" } },
      marketingConsentAt: expect.any(Date),
    },
  ]);
});

test.each<[string, string | Uint8Array]>([
  ["is empty", ""],
  ["is empty", "\uFEFF\r\n"],
  ["old Excel file", bytesOf("d0cf11e0a1b11ae1", "hex")],
  ["PDF", "%PDF-1.7\n"],
  [".png", PNG],
  ["HTML", "<html><table></table></html>"],
  ["a form", '--x\r\nContent-Disposition: form-data; name="file"\r\n\r\nname'],
])("what is no table is refused at once: %s", async (words, file) => {
  const { outcome, error } = await startImport(shop.api, file);
  expect([outcome, error.message]).toEqual(["400 file", expect.stringContaining(words)]);
  expect(await db().transferFile.count()).toBe(0);
});

const SHEET = "xl/worksheets/sheet0.xml";
const small = () => workbook({ List: [["name"], ["Pat"]] });

/** A sheet of two megabytes of spaces, which claims to be of another size. */
function bomb(claimedBytes?: number): Uint8Array {
  const parts = { ...unzipSync(small()), [SHEET]: strToU8(`<worksheet>${" ".repeat(2 * MEGABYTE)}</worksheet>`) };
  const zip = Buffer.from(zipSync(parts));
  if (claimedBytes) zip.writeUInt32LE(claimedBytes, zip.lastIndexOf(SHEET) - 22);
  return zip;
}

test.each<[string, string | Uint8Array]>([
  ["unpacks to more", bomb(4000 * MEGABYTE)],
  ["unpacks to more", bomb()],
  ["damaged", bomb(100)],
  ["damaged", small().subarray(0, 500)],
  ["zip file", zipSync({ "list.csv": strToU8(TWO) })],
  ["no rows", ";;\n;;\n"],
  ["quotation mark in row 4", `${TWO}"Bo;bo@example.com\nDi;di@example.com\n`],
  ["more than 200 columns", `name${",x".repeat(200)}`],
  ["at most 200,000 rows", `name\n${"Pat\n".repeat(LIMITS.importFile.rows + 1)}`],
])("a file that cannot be read to its end imports nothing: %s", async (words, file) => {
  const { status, error } = await imported(shop.api, file);
  expect([status, error?.message]).toEqual(["FAILED", expect.stringContaining(words)]);
  expect(await people()).toEqual([]);
});

test("a file over the limit is refused by its declared size, or as soon as it passes the limit", async () => {
  const limit = LIMITS.importFile.megabytes * MEGABYTE;
  const declared = { method: "POST", body: TWO, headers: { "content-length": String(limit + 1) } };
  for (const reply of [
    await shop.api.fetch("/imports", declared),
    await startImport(shop.api, "x".repeat(limit + 1)),
  ]) {
    expect([reply.outcome, reply.error.message]).toEqual(["413 PAYLOAD_TOO_LARGE", "The file can be at most 50 MB."]);
  }
  expect(await db().transferChunk.count()).toBe(0);
});
