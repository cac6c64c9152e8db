import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Import } from "@/lib/schemas/transfers";
import { db } from "@/server/platform/database";
import type { Fields } from "@/test/support/api";
import { MONDAY, Shop } from "@/test/support/shop";
import { exported, imported } from "@/test/support/transfers";
import { NO_NAME } from "../customers/read-row";

const bringIn = ({ api }: Shop, file: string | Uint8Array, query?: Fields) =>
  imported(api, file, { type: "BOOKINGS", ...query });
const bookingsOf = ({ api }: Shop) => api.read<Booking[]>("/bookings", { sort: "startsAt", order: "asc" });
const faultsOf = ({ problems }: Import) => problems.map(({ row, message }) => `${row}: ${message}`);

test.each([
  "Name,Start,End\nZoë Holm,2027-06-14 13:00,2027-06-14 13:30",
  "Name,Start,End\nZoë Holm,2027-06-14T11:00:00Z,2027-06-14T11:30:00Z",
  "Name,Date,Time,Duration\nZoë Holm,6/14/2027,1:00 PM,30",
  "Navn;Dato;Fra;Til;Behandling;Medarbejder\nZoë Holm;14.06.2027;13.00;13.30;haircut;ANNA",
  "Name;Datum;Uhrzeit;Dauer\nHolm, Zoë;14. Juni 2027;13:00 Uhr;0:30",
  "Name,Start,End,Time zone\nZoë Holm,2027-06-14 12:00,12:30,Europe/London",
])("%j is half an hour from 13:00", async (file) => {
  const shop = await Shop.open();
  expect(faultsOf(await bringIn(shop, file))).toEqual([]);
  expect(await bookingsOf(shop)).toMatchObject([
    { startsAt: shop.at("2027-06-14 13:00"), endsAt: shop.at("2027-06-14 13:30"), resourceIds: [shop.staffId] },
  ]);
});

test("clashes are named and add no customer, and a second run adds nothing", async () => {
  const shop = await Shop.open({ service: { bufferAfterMinutes: 15 } });
  const { reference } = await shop.booked("09:00", { notify: false });
  const rows = ["Al,09:30,", "Bo,12:00,", "Cy,12:30,", "Di,13:00,", "Ed,12:00,cancelled", "Fy,22:00,"];
  const file = `Date,Name,Time,Status\n${rows.map((row) => `${MONDAY},${row}`).join("\n")}`;

  const [dry, real] = [await bringIn(shop, file, { dryRun: true }), await bringIn(shop, file)];
  expect(faultsOf(real)).toEqual([
    `2: Anna is taken from ${MONDAY} 09:00 to 10:00, by booking ${reference}.`,
    `4: Anna is taken from ${MONDAY} 12:00 to 13:00, by another row.`,
  ]);
  expect([dry.counts, dry.problems]).toEqual([real.counts, real.problems]);
  expect((await bringIn(shop, file)).counts).toEqual({ created: 0, updated: 0, unchanged: 4, failed: 2 });
  expect((await shop.api.get("/customers")).meta.total).toBe(5);
  expect(await shop.times()).toBe("15:00 16:00");
  expect(await db().message.count({ where: { organizationId: shop.organizationId } })).toBe(0);
});

test("rows at one time fill a class up to its seats", async () => {
  const shop = await Shop.open({ service: { capacity: 3 } });
  await shop.booked("09:00");
  const run = await bringIn(
    shop,
    `Name,Start\n${["Al", "Bo", "Cy"].map((name) => `${name},${MONDAY} 09:00`).join("\n")}`,
  );
  expect(faultsOf(run)).toEqual([`4: The class at ${MONDAY} 09:00 is full: 3 of 3 seats are taken.`]);
  expect(new Set((await bookingsOf(shop)).map(({ appointmentId }) => appointmentId)).size).toBe(1);
  expect((await shop.book("09:00")).status).toBe(409);
});

test("an import and a rush of bookings never take the same time", async () => {
  const shop = await Shop.open();
  const times = ["09:00", "10:00", "11:00", "12:00", "13:00", "14:00"];
  const [run] = await Promise.all([
    bringIn(shop, `Name,Start\n${times.map((time) => `Al,${MONDAY} ${time}`).join("\n")}`),
    ...times.map((time) => shop.book(time)),
  ]);
  expect(run.status).toBe("COMPLETED");
  expect((await bookingsOf(shop)).map(({ startsAt }) => startsAt)).toEqual(times.map((time) => shop.at(time)));
});

test.each(["CSV", "XLSX"])(
  "our own %s export is recognized here, and comes into another organization",
  async (format) => {
    const [shop, other] = [
      await Shop.open({ service: { price: { amount: 45050, currency: "DKK" } } }),
      await Shop.open(),
    ];
    await shop.booked("09:00", { notes: "=Fringe" });
    await shop.cancel(await shop.booked("10:00"));
    const { bytes } = await exported(shop.api, "booking", { format });

    expect((await bringIn(shop, bytes)).counts).toMatchObject({ unchanged: 2, failed: 0 });
    expect(faultsOf(await bringIn(other, bytes))).toEqual([]);
    const facts = async (of: Shop) =>
      (await bookingsOf(of)).map(({ reference, status, startsAt, notes, price }) => ({
        reference,
        status,
        startsAt,
        notes,
        price,
      }));
    expect(await facts(other)).toEqual(await facts(shop));
  },
);

test("a row that cannot be understood says why", async () => {
  const rows = [
    `Al,${MONDAY} 09:00,,Perm`,
    `Bo,${MONDAY},,`,
    `Cy,${MONDAY} 11:00,10:00,`,
    `,${MONDAY} 12:00,,`,
    "Di,47659,,",
  ];
  expect(faultsOf(await bringIn(await Shop.open(), `Name,Start,End,Service\n${rows.join("\n")}`))).toEqual([
    "2: No service is called “Perm”. Add it first, or mend the name.",
    "3: Has no time of day.",
    "4: Must be after the start.",
    `5: ${NO_NAME}`,
    "6: Is a bare number. Format the column as dates.",
  ]);
});
