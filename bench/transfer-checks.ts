import { deepStrictEqual } from "node:assert";
import { parse } from "csv-parse/sync";
import { localDate, localTime } from "@/lib/time/zones";
import { pool } from "@/server/platform/database";
import { openWorkbook } from "@/server/transfers/tables/read-xlsx";
import { personAt, type Person } from "./transfer-files";
import type { Workload } from "./workloads";

function checkPeople(people: Person[], count: number): void {
  deepStrictEqual(people.length, count);
  people.forEach((person, index) => deepStrictEqual(person, personAt(index)));
}

export async function checkStored(slug: string, count: number): Promise<void> {
  const { rows } = await pool().query<Person>(
    `SELECT first_name AS "firstName", last_name AS "lastName", coalesce(email, '') AS email, phone, company,
       birth_date::text AS "birthDate", notes, answers #>> '{member,value}' AS member
     FROM customers WHERE organization_id = (SELECT id FROM organizations WHERE slug = $1) ORDER BY phone`,
    [slug],
  );
  checkPeople(rows, count);
}

const recordsIn = (csv: Buffer) => parse<Record<string, string>>(csv, { bom: true, columns: true, delimiter: ";" });

export function checkCustomersCsv(csv: Buffer, count: number): void {
  const people = recordsIn(csv).map((row) => ({
    ...{ firstName: row["First name"], lastName: row["Last name"], email: row.Email, phone: row.Phone?.slice(1) },
    ...{ company: row.Company, birthDate: row["Birth date"], notes: row.Notes, member: row.Medlemsnummer },
  }));
  checkPeople(people as Person[], count);
}

export function checkBookingsCsv(csv: Buffer, { staff, timeZone }: Workload): void {
  const expected = staff.flatMap(({ id, bookings }) =>
    bookings.map(({ start }) => `${localDate(start, timeZone)} ${localTime(start, timeZone)} ${id}`),
  );
  deepStrictEqual(
    recordsIn(csv)
      .map((row) => `${row.Date} ${row.Start} ${row.With}`)
      .sort(),
    expected.sort(),
  );
}

export async function checkSameRows(xlsx: Buffer, csv: Buffer): Promise<void> {
  const expected = parse(csv, { bom: true, delimiter: ";" });
  const [sheet] = await openWorkbook({
    size: xlsx.length,
    async *read(start, end) {
      yield xlsx.subarray(start, end);
    },
  });
  let count = 0;
  for await (const { cells } of sheet?.rows() ?? []) {
    const texts = expected[count++]?.map((text) => text.replace(/^'/, ""));
    deepStrictEqual(cells.map(String), texts?.slice(0, texts.findLastIndex(Boolean) + 1));
  }
  deepStrictEqual(count, expected.length);
}
