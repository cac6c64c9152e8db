import { LIMITS } from "@/lib/limits";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { FILE_RECORDS } from "@/lib/schemas/organization-file";
import type { ImportOptions } from "@/lib/schemas/transfers";
import { MINUTE } from "@/lib/time/days";
import { figure, type FileList } from "@/lib/transfers";
import type { Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { joining, type Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { rehearsal } from "@/server/platform/transaction";
import { validate } from "@/server/platform/validation";
import { BookingImporter } from "../bookings/booking-importer";
import { fieldsOfServices, type ImportCatalog, loadImportCatalog } from "../bookings/catalog";
import { planBooking, type PlannedBooking } from "../bookings/plan-booking";
import type { Party } from "../bookings/write-bookings";
import { bytesOf, scopeOfFile } from "../files";
import type { ImportRecord } from "../jobs";
import { storable, verdictsOn, type Verdict } from "../outcome";
import { importBatch, noteImport, resumeAt } from "../progress";
import { Refusal } from "../refusal";
import { tooManyRows } from "../tables/cells";
import { answersFromFile, phoneIn } from "./answers";
import { CustomerImporter, type GivenCustomer, type KnownCustomer } from "./customer-importer";
import { batchesOf, entriesOf, readEach, type FileEntry, type Identified } from "./entries";
import { importSetUp, loadOwnIds } from "./import-set-up";
import { readOrganizationFile } from "./read-file";
import { keyIn, type OwnIds } from "./references";
import { SET_UP_LISTS } from "./set-up-lists";

const SET_UP_TIMEOUT = 20 * MINUTE;

/** What the customers and bookings of a file can refer to, once its set-up is in. */
interface Surroundings {
  catalog: ImportCatalog;
  ids: OwnIds;
  country: string | null;
}

async function loadSurroundings(run: ImportRecord, scope: Scope): Promise<Surroundings> {
  const catalog = await loadImportCatalog(scope);
  const country = stored<ImportOptions>(run.options).country ?? catalog.organization.country;
  return { catalog, country, ids: await loadOwnIds(scope) };
}

async function readCustomer({ catalog, ids, country }: Surroundings, record: Identified): Promise<GivenCustomer> {
  const given = validate(FILE_RECORDS.customers, ids.resolve(record));
  const answers = await answersFromFile(
    stored<CustomField[]>(catalog.organization.customerFields),
    given.answers,
    country,
  );
  const contact = { email: given.email ?? null, phone: phoneIn(given.phone, country, "phone") };
  return { ...given, ...contact, answers, externalId: record.externalId };
}

async function readBooking(
  { catalog, ids, country }: Surroundings,
  customers: ReadonlyMap<string, KnownCustomer>,
  record: Identified,
): Promise<{ booking: PlannedBooking; party: Party }> {
  const key = keyIn(record.customerId) ?? "";
  const customer = customers.get(key);
  if (customer) ids.add("customers", key, customer.id);
  const { customerId, contact, ...given } = validate(FILE_RECORDS.bookings, ids.resolve(record));
  const fields = fieldsOfServices(given.serviceIds.flatMap((id) => catalog.services.get(id) ?? []));
  const answers = await answersFromFile(fields, given.answers, country);
  const { firstName, lastName } = given.title
    ? { firstName: given.title, lastName: null }
    : (contact ?? found(customer, "CUSTOMER_NOT_FOUND", "customerId"));
  return {
    booking: planBooking(catalog, {
      ...given,
      answers,
      meetingPhone: phoneIn(given.meetingPhone, country, "meetingPhone"),
      externalId: record.externalId,
    }),
    party: { customerId, firstName, lastName, phone: phoneIn(contact?.phone, country, "contact.phone") },
  };
}

type Step = (tx: Database, entries: FileEntry[]) => Promise<Verdict[]>;

function stepsOf(run: ImportRecord, scope: Scope, around: Surroundings): Record<"customers" | "bookings", Step> {
  const [customers, bookings] = [
    new CustomerImporter(scope, run.dryRun),
    new BookingImporter(scope, around.catalog, run),
  ];
  return {
    customers: async (tx, entries) =>
      verdictsOn(await readEach(entries, (record) => readCustomer(around, record)), (good) =>
        customers.store(tx, good),
      ),
    async bookings(tx, entries) {
      const keys = entries.flatMap(({ read }) => (Array.isArray(read) ? [] : storable(keyIn(read.customerId) ?? "")));
      const known = await customers.find(tx, keys);
      const read = await readEach(entries, (record) => readBooking(around, known, record));
      return verdictsOn(read, (good) => bookings.store(tx, good, async (kept) => kept.map(({ party }) => party)));
    },
  };
}

function refuseTooLarge(setUp: number, others: number): void {
  const { setUpRecords } = LIMITS.organizationFile;
  if (setUp > setUpRecords) {
    throw new Refusal(
      "TOO_LARGE",
      `A file can have at most ${figure(setUpRecords)} records beside its customers and bookings. Split it in parts.`,
    );
  }
  if (others > LIMITS.importFile.rows) throw tooManyRows();
}

/** The set-up commits as one batch, and customers and bookings follow in small ones. */
export async function importOrganization(run: ImportRecord, signal?: AbortSignal): Promise<void> {
  const scope = scopeOfFile(run.file);
  const file = await readOrganizationFile(bytesOf(run.file), stored<ImportOptions>(run.options).encoding);
  const sizeOf = (lists: FileList[]) => lists.reduce((sum, list) => sum + (file[list]?.length ?? 0), 0);
  refuseTooLarge(sizeOf(SET_UP_LISTS), Math.max(sizeOf(["customers"]), sizeOf(["bookings"])));
  const setUpSize = sizeOf(SET_UP_LISTS) + Number(file.organization !== undefined);
  await noteImport(run, { total: setUpSize + sizeOf(["customers", "bookings"]) });

  const resumed = await resumeAt(run);
  let around: Surroundings | undefined;
  async function setUp(): Promise<Verdict[]> {
    const entries = SET_UP_LISTS.flatMap((list) => [...entriesOf(file, list)]);
    const verdicts = await importSetUp(scope, file.organization, entries, signal);
    // Read before a dry run undoes it.
    around = await loadSurroundings(run, scope);
    return verdicts;
  }
  if (resumed === 0) {
    await importBatch(run, 0, (tx) => joining(tx, () => (run.dryRun ? rehearsal(setUp) : setUp())), SET_UP_TIMEOUT);
  }

  const steps = stepsOf(run, scope, around ?? (await loadSurroundings(run, scope)));
  let done = setUpSize;
  for (const list of ["customers", "bookings"] as const) {
    for (const batch of batchesOf(file, list)) {
      signal?.throwIfAborted();
      if (done >= resumed) await importBatch(run, done, (tx) => steps[list](tx, batch));
      done += batch.length;
    }
  }
}
