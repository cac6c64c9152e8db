// A business with years behind it. Its latest weeks are the same at every size, and only its past is longer.
import { addDays, DAY, MINUTE, toDate, weekdayIndex } from "@/lib/time/days";
import { systemScope } from "@/server/auth/scope";
import { createLocation } from "@/server/catalog/locations";
import { createResource } from "@/server/catalog/resources";
import { createService } from "@/server/catalog/write-services";
import { provisionOrganization } from "@/server/organizations/provision-organization";
import { type Database, db } from "@/server/platform/database";
import { insertSeeded, type StoredWorkload } from "./store";
import { NOW } from "./workloads";

const STAFF = 25;
const HOURS_A_DAY = 8;
const WEEKS_AHEAD = 4;
export const BOOKINGS_A_WEEK = STAFF * HOURS_A_DAY * 5;
const BOOKINGS_A_CUSTOMER = 5;

/** The Monday of the week that the clock stands in. */
export const THIS_WEEK: string = toDate(Math.floor(NOW / DAY) - weekdayIndex(Math.floor(NOW / DAY)));

const FIRST_NAMES = "Anne Peter Mette Lars Søren Hanne Jørgen Ida Zoë Yusuf Alma Karl Freja Mads Åse Noah Emil".split(
  " ",
);
const STEMS =
  "Han Niel Jen Peder Ander Christen Lar Søren Rasmus Mad Ol Thom Poul Johan Knud Morten Holm Lund Dahl".split(" ");
const ENDINGS = "sen gaard berg strøm holt lund by toft feldt mark vig".split(" ");

/** One customer has this surname, whatever the size. */
export const RARE_NAME = "Quistorff";

async function storeCustomers(tx: Database, organizationId: string, count: number): Promise<void> {
  await tx.$executeRaw`
    CREATE TEMPORARY TABLE people ON COMMIT DROP AS
    SELECT n, gen_random_uuid() AS id, (${FIRST_NAMES}::text[])[1 + n % ${FIRST_NAMES.length}::int] AS first_name,
      CASE WHEN n = 0 THEN ${RARE_NAME}
        ELSE (${STEMS}::text[])[1 + n % ${STEMS.length}::int] || (${ENDINGS}::text[])[1 + n % ${ENDINGS.length}::int] END AS last_name
    FROM generate_series(0, ${count - 1}::int) AS n`;
  await tx.$executeRaw`
    INSERT INTO customers (id, organization_id, first_name, last_name, email, phone, updated_at)
    SELECT id, ${organizationId}::uuid, first_name, last_name, lower(last_name) || n || '@example.com',
      '+45' || 20000000 + n * 7, now()
    FROM people`;
  await tx.$executeRaw`ANALYZE customers`;
}

export async function storeHistory(bookings: number): Promise<StoredWorkload> {
  const { organizationId, apiKey } = await provisionOrganization({
    name: "History",
    slug: "history",
    ownerEmail: "history@example.com",
  });
  const scope = systemScope(organizationId);
  const { id: locationId } = await createLocation(scope, { name: "Office", timeZone: "Europe/Copenhagen" });
  const [locationIds, resourceIds] = [[locationId], [] as string[]];
  while (resourceIds.length < STAFF) {
    resourceIds.push(
      (await createResource(scope, { name: `Staff ${resourceIds.length}`, kind: "STAFF", locationIds })).id,
    );
  }
  const { id: serviceId } = await createService(scope, {
    name: "Meeting",
    durationMinutes: 60,
    locationIds,
    resourceIds,
  });
  const customers = bookings / BOOKINGS_A_CUSTOMER;
  const firstMonday = new Date(addDays(THIS_WEEK, 7 * (WEEKS_AHEAD - bookings / BOOKINGS_A_WEEK)));
  await db().$transaction(
    async (tx) => {
      await storeCustomers(tx, organizationId, customers);
      await tx.$executeRaw`
        CREATE TEMPORARY TABLE seeded ON COMMIT DROP AS
        SELECT gen_random_uuid() AS id, ${organizationId}::uuid AS organization_id, ${locationId}::uuid AS location_id,
          ${serviceId}::uuid AS service_id, people.id AS customer_id, (${resourceIds}::uuid[])[1 + b % ${STAFF}::int] AS resource_id,
          starts_at, starts_at + interval '1 hour' AS ends_at
        FROM generate_series(0, ${bookings - 1}::int) AS b
        JOIN people ON n = b::bigint * 7919 % ${customers}::int,
        LATERAL (SELECT ${firstMonday}::timestamptz + make_interval(
          weeks => b / ${BOOKINGS_A_WEEK}::int,
          days => b / ${STAFF * HOURS_A_DAY}::int % 5,
          hours => 8 + b / ${STAFF}::int % ${HOURS_A_DAY}::int
        ) AS starts_at) AS time
        ORDER BY b`;
      await insertSeeded(tx);
    },
    { timeout: 20 * MINUTE },
  );
  return { apiKey, locationId, serviceId, resourceIds };
}
