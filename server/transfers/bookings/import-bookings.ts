import { answerColumn, BOOKING_COLUMNS, targetsOf } from "@/lib/transfers";
import { lockContacts } from "@/server/customers/match-customer";
import type { Database } from "@/server/platform/database";
import { requireName } from "../customers/mapping";
import { contactsOf, storeCustomers } from "../customers/store-rows";
import { scopeOfFile } from "../files";
import { importTable, type TableImport } from "../import-table";
import type { ImportRecord } from "../jobs";
import { resumeAt } from "../progress";
import { Refusal } from "../refusal";
import { BookingImporter } from "./booking-importer";
import { bookingFields, loadImportCatalog } from "./catalog";
import { guessBookingMapping } from "./headings";
import { bookingRowReader, type BookingRow } from "./read-row";
import type { Party } from "./write-bookings";

function checkBookingMapping(mapping: string[]): void {
  requireName(mapping);
  if (mapping.includes("start") || mapping.includes("date")) return;
  const fix = "Say in the mapping which one does, or give it the heading “Start”.";
  throw new Refusal("INVALID_MAPPING", `No column is known to hold when the bookings start. ${fix}`);
}

export async function importBookings(run: ImportRecord, signal?: AbortSignal): Promise<void> {
  const scope = scopeOfFile(run.file);
  const catalog = await loadImportCatalog(scope);
  const fields = bookingFields(catalog);
  const importer = new BookingImporter(scope, catalog, run);

  /** A child's booking on a parent's address is the parent's, under the child's name. */
  async function partiesOf(tx: Database, rows: BookingRow[]): Promise<Party[]> {
    const customers = rows.map(({ customer }) => customer);
    const matches = await storeCustomers(tx, scope, run, customers);
    return customers.map(({ firstName, lastName, phone }, index) => ({
      customerId: matches[index]?.id ?? "",
      firstName,
      lastName,
      phone,
    }));
  }

  const kind: TableImport<BookingRow> = {
    headings: { type: "BOOKINGS", fields },
    guessMapping: (headings) => guessBookingMapping(fields, headings),
    checkMapping: checkBookingMapping,
    targets: targetsOf(BOOKING_COLUMNS, fields),
    dateTargets: ["date", "start", "endDate", "end", ...fields.filter(({ type }) => type === "DATE").map(answerColumn)],
    rowReader: (layout, conventions) => bookingRowReader(catalog, layout, conventions),
    async store(tx, rows) {
      // Before the resources, as any booking takes them.
      if (!run.dryRun) await lockContacts(tx, scope, contactsOf(rows.map(({ customer }) => customer)));
      return importer.store(tx, rows, (kept) => partiesOf(tx, kept));
    },
  };
  await importTable({ ...run, done: await resumeAt(run) }, kind, signal);
}
