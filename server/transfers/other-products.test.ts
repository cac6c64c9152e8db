import { readFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Customer } from "@/lib/schemas/customers";
import type { Import } from "@/lib/schemas/transfers";
import { fullName } from "@/lib/words";
import { Shop } from "@/test/support/shop";
import { exported, imported } from "@/test/support/transfers";
import { isFooter } from "./values/footers";

// The headings are those of the products' exports, cut to the columns that matter. The rows are made up.

let shop: Shop;
beforeEach(async () => {
  shop = await Shop.open();
  await shop.api.change("/organization", { country: "DK" });
});

const customers = () => shop.api.read<Customer[]>("/customers");
const bookings = () => shop.api.read<Booking[]>("/bookings");
const warned = ({ warnings }: Import) => warnings.map(({ column, examples }) => `${column}: ${examples[0]?.value}`);

test("the example in the docs imports as it is", async () => {
  const { error, counts } = await imported(shop.api, readFileSync("docs/customers.csv"));
  expect([error, counts]).toEqual([null, { created: 4, updated: 1, unchanged: 0, failed: 0 }]);
  expect((await customers()).map(({ birthDate }) => birthDate).filter(Boolean)).toEqual(["1984-11-07", "1990-02-01"]);
});

test("a Danish list keeps the mobile, names the other number and the column left out, and skips its total", async () => {
  const run = await imported(
    shop.api,
    `Navn;E-mail;Tlf.;Mobil;Client notes;Adresse;Fax
    Anna Holm;anna@example.com;33 12 34 56;20 12 34 56;Latex;Nyhavn 1;
    Bo Berg;bo@example.com;33 12 34 57;;;;
    Di Dam;;+49 30 123456, +49 170 1234567;ring ikke;;;
    I alt;4`,
  );
  expect(await customers()).toMatchObject([
    { phone: "+4520123456", notes: "Latex" },
    { phone: "+4533123457" },
    { phone: "+491701234567" },
  ]);
  expect(run).toMatchObject({ counts: { created: 3, failed: 0 }, layout: { columnsLeftOut: ["Adresse"] } });
  expect(warned(run)).toEqual(["Tlf.: 33 12 34 56", "Mobil: ring ikke", "null: I alt 4"]);
});

test.each([
  ...[
    "I alt;4",
    ";Total:;;1.250,00 kr.",
    "4 kunder i alt",
    "Summe",
    "Total;;50235689",
    "Antal;4",
    "Page 1 of 2",
    "Exported 1 June 2027",
  ].map((line): [string, boolean] => [line, true]),
  ...["Antal", "Sum;20123456", "Total Fitness;4", "Total;post@total.example", "Page;Jimmy", "4"].map(
    (line): [string, boolean] => [line, false],
  ),
])("%j is a footer: %s", (line, is) => expect(isFooter({ number: 9, cells: line.split(";") })).toBe(is));

test("Outlook's empty birthday and gender cost only themselves, and are told of once", async () => {
  const run = await imported(
    shop.api,
    `Title,First Name,Middle Name,Last Name,Company,Business Fax,Business Phone,Home Phone,Mobile Phone,Anniversary,Birthday,E-mail Address,E-mail Type,E-mail Display Name,E-mail 2 Address,Gender,Notes
    ,Anna,Maria,Holm,,33123450,33123456,,20123456,0/0/00,0/0/00,anna@example.com,SMTP,Anna (anna@example.com),,Unspecified,
    ,Bo,,Berg,,,,,20123457,0/0/00,3/25/1990,/o=Firm/cn=bo,EX,Bo,bo@example.com,Male,
    ,,,,Nord ApS,,33123458,,,0/0/00,0/0/00,,,,,Unspecified,`,
  );
  expect(await customers()).toMatchObject([
    { firstName: "Anna Maria", lastName: "Holm", phone: "+4520123456", birthDate: null, gender: null },
    { firstName: "Bo", email: "bo@example.com", birthDate: "1990-03-25", gender: "MALE" },
    { firstName: "Nord ApS", phone: "+4533123458" },
  ]);
  expect(run.warnings).toContainEqual(
    expect.objectContaining({ column: "Birthday", count: 2, examples: [{ row: 2, value: "0/0/00" }] }),
  );
  expect(warned(run)).toContain("Gender: Unspecified");
});

test("Google Contacts has several values in a cell, labels beside them, and birthdays without a year", async () => {
  const run = await imported(
    shop.api,
    `First Name,Middle Name,Last Name,Organization Name,Birthday,Notes,Labels,E-mail 1 - Label,E-mail 1 - Value,Phone 1 - Label,Phone 1 - Value,Phone 2 - Label,Phone 2 - Value
    Anna,,Holm,Nord,--03-25,,* myContacts,* Home,anna@example.com ::: holm@example.com,Work,+1 212 555 0100 ::: +1 212 555 0101,Mobile,+1 212 555 0102`,
  );
  expect(await customers()).toMatchObject([{ email: "anna@example.com", phone: "+12125550102", company: "Nord" }]);
  expect(warned(run)).toEqual([
    "Birthday: --03-25",
    "E-mail 1 - Value: holm@example.com",
    "Phone 1 - Value: +1 212 555 0100",
  ]);
});

test("Mailchimp's time of opting in is consent, unless they have left", async () => {
  await imported(
    shop.api,
    `Email Address,First Name,Last Name,Phone Number,Birthday,MEMBER_RATING,OPTIN_TIME,CONFIRM_TIME,UNSUB_TIME,NOTES
    anna@example.com,Anna,Holm,'+4520123456,03/25,2,2026-01-05 10:00:00,2026-01-05 10:01:00,,
    bo@example.com,Bo,Berg,,,2,2026-01-05 10:00:00,2026-01-05 10:01:00,2026-02-01 08:00:00,
    di@example.com,Di,Dam,,,2,,2026-01-05 10:01:00,,`,
  );
  const consents = (await customers()).map(({ marketingConsentAt }) => marketingConsentAt);
  expect(consents).toEqual(["2026-01-05T00:00:00.000Z", null, null]);
});

test("an address that is mended later reaches the same customer, and a note that differs is told of", async () => {
  const first = await imported(shop.api, "Name;Email;Phone;Notes\nAnna Holm;anna@example;20123456;Latex");
  const second = await imported(shop.api, "Name;Email;Phone;Notes\nAnna Holm;anna@example.com;20123456;Nuts");
  expect(await customers()).toMatchObject([{ email: "anna@example.com", notes: "Latex" }]);
  expect([...warned(first), ...warned(second)]).toEqual(["Email: anna@example", "Notes: Nuts"]);
});

test("a wish for no messages survives our own list of customers", async () => {
  await shop.api.create("/customers", { firstName: "Anna", channelPreference: "NONE" });
  const { bytes } = await exported(shop.api, "customer");
  shop = await Shop.open();
  await imported(shop.api, bytes);
  expect(await customers()).toMatchObject([{ channelPreference: "NONE" }]);
});

test.each([
  `User Name,Invitee Name,Invitee First Name,Invitee Last Name,Invitee Email,Invitee Time Zone,Text Reminder Number,Event Type Name,Start Date & Time,End Date & Time,Location,Canceled,Marked as No-Show
  Anna,Zoë Holm,,,zoe@example.com,Eastern Time - US & Canada,+45 20 12 34 56,Haircut,2027-06-14 01:00 pm,2027-06-14 01:30 pm,https://zoom.example/j/1,false,No
  Anna,Bo Berg,,,bo@,Central European Time,,Haircut,2027-06-14 02:00 pm,2027-06-14 02:30 pm,,true,No`,
  `Start Time,End Time,First Name,Last Name,Phone,Email,Type,Calendar,Appointment Price,Paid?,Canceled,Appointment ID
  "June 14, 2027 1:00pm","June 14, 2027 1:30pm",Zoë,Holm,20123456,zoe@example.com,Haircut,Anna,45.00,yes,,1000
  "June 14, 2027 2:00pm","June 14, 2027 2:30pm",Bo,Berg,,bo@,Haircut,Anna,Free,no,canceled,1001`,
  `Fornavn;Efternavn;Tlf.;Mobil;E-mail;Dato;Tid;Aflyst
  Zoë;Holm;33123456;20123456;;14-06-2027;13.00;
  Bo;Berg;;;bo@;14-06-2027;14.00;ja
  I alt;2`,
])("another product's bookings come in, the cancelled one as cancelled: %#", async (file) => {
  const run = await imported(shop.api, file, { type: "BOOKINGS" });
  expect([run.error, run.problems]).toEqual([null, []]);
  expect(warned(run)).toContainEqual(expect.stringContaining("bo@"));
  expect(
    (await bookings()).map(({ contact, startsAt, status }) => [fullName(contact!), contact?.phone, startsAt, status]),
  ).toEqual([
    ["Zoë Holm", "+4520123456", shop.at("2027-06-14 13:00"), "CONFIRMED"],
    ["Bo Berg", null, shop.at("2027-06-14 14:00"), "CANCELLED"],
  ]);
});
