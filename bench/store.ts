import { MINUTE } from "@/lib/time/days";
import { type Scope, systemScope } from "@/server/auth/scope";
import { createLocation } from "@/server/catalog/locations";
import { createResource } from "@/server/catalog/resources";
import { createService } from "@/server/catalog/write-services";
import { provisionOrganization } from "@/server/organizations/provision-organization";
import { type Database, db } from "@/server/platform/database";
import { createPortal } from "@/server/portals/portals";
import type { Workload } from "./workloads";

/** What a client needs to ask about a stored workload. */
export interface StoredWorkload {
  apiKey: string;
  locationId: string;
  serviceId: string;
  /** In the order of the workload's staff. */
  resourceIds: string[];
}

/** The rows that booking would write, from a table `seeded`. Booking them one by one would take many minutes. */
const ROWS_BY_TABLE = {
  appointments: `(id, organization_id, location_id, service_id, starts_at, ends_at, capacity, seats_taken, joinable)
    SELECT id, organization_id, location_id, service_id, starts_at, ends_at, 1, 1, true FROM seeded`,
  claims: `(appointment_id, organization_id, resource_id, starts_at, ends_at, position, buffer_before_minutes,
      buffer_after_minutes)
    SELECT id, organization_id, resource_id, starts_at, ends_at, 0, 0, 0 FROM seeded`,
  bookings: `(id, appointment_id, reference, manage_token, organization_id, location_id, starts_at, ends_at,
      customer_id, first_name, status, seats, updated_at)
    SELECT id, id, id, id, organization_id, location_id, starts_at, ends_at, customer_id, 'Regular', 'CONFIRMED', 1,
      now() FROM seeded`,
  booking_services: `(booking_id, organization_id, service_id, position, name, offset_minutes, duration_minutes)
    SELECT id, organization_id, service_id, 0, 'Meeting', 0, extract(epoch FROM ends_at - starts_at) / 60 FROM seeded`,
};

export async function insertSeeded(tx: Database): Promise<void> {
  for (const [table, rows] of Object.entries(ROWS_BY_TABLE)) {
    await tx.$executeRawUnsafe(`INSERT INTO ${table} ${rows}`);
    // Without statistics, the next table's foreign keys are checked by scanning this one for every row.
    await tx.$executeRawUnsafe(`ANALYZE ${table}`);
  }
}

async function storeBookings({ organizationId }: Scope, { staff }: Workload, stored: StoredWorkload): Promise<void> {
  const { locationId, serviceId, resourceIds } = stored;
  const customer = await db().customer.create({ data: { organizationId, firstName: "Regular" } });
  const bookings = staff
    .flatMap((member, index) => member.bookings.map((span) => ({ ...span, resource_id: resourceIds[index] })))
    // In the order of their times, so that nobody's rows lie conveniently together on disk.
    .sort((a, b) => a.start - b.start);
  await db().$transaction(
    async (tx) => {
      await tx.$executeRaw`
        CREATE TEMPORARY TABLE seeded ON COMMIT DROP AS
        SELECT gen_random_uuid() AS id, ${organizationId}::uuid AS organization_id, ${locationId}::uuid AS location_id,
          ${serviceId}::uuid AS service_id, ${customer.id}::uuid AS customer_id, resource_id,
          to_timestamp(start / 1000) AS starts_at, to_timestamp("end" / 1000) AS ends_at
        FROM json_to_recordset(${JSON.stringify(bookings)}::json) AS given (resource_id uuid, start bigint, "end" bigint)`;
      await insertSeeded(tx);
    },
    { timeout: 10 * MINUTE },
  );
}

/** Creates the catalog that the workload's staff work in. */
export type Arrangement = (scope: Scope, workload: Workload) => Promise<Omit<StoredWorkload, "apiKey">>;

/** Dealt out among the locations. */
export async function storeStaff(scope: Scope, { staff }: Workload, among: string[]): Promise<string[]> {
  const resourceIds: string[] = [];
  for (const [index, member] of staff.entries()) {
    const hours = member.hours.map(({ weekday, ...window }) => ({ day: weekday, ...window }));
    const locationIds = among.filter((_, place) => place === index % among.length);
    resourceIds.push((await createResource(scope, { name: member.id, kind: "STAFF", locationIds, hours })).id);
  }
  return resourceIds;
}

const asOneOffice: Arrangement = async (scope, workload) => {
  const { timeZone, durationMinutes, slotIntervalMinutes } = workload;
  const { id: locationId } = await createLocation(scope, { name: "Office", timeZone });
  const resourceIds = await storeStaff(scope, workload, [locationId]);
  const service = { name: "Meeting", durationMinutes, slotIntervalMinutes, locationIds: [locationId], resourceIds };
  return { locationId, serviceId: (await createService(scope, service)).id, resourceIds };
};

/** Makes the workload an organization of its own. */
export async function storeWorkload(
  workload: Workload,
  arrange: Arrangement = asOneOffice,
  name: string = workload.name,
): Promise<StoredWorkload> {
  const ownerEmail = `${name}@example.com`;
  const { organizationId, apiKey } = await provisionOrganization({ name, slug: `bench-${name}`, ownerEmail });
  const scope = systemScope(organizationId);
  const stored = { apiKey, ...(await arrange(scope, workload)) };
  await storeBookings(scope, workload, stored);
  await createPortal(scope, { name: "Book", slug: "book" });
  return stored;
}
