import type { ImportOptions } from "@/lib/schemas/transfers";
import { localDate, localTime } from "@/lib/time/zones";
import { type Scope, tenant } from "@/server/auth/scope";
import { expire } from "@/server/bookings/seats";
import { scheduleLock } from "@/server/bookings/take-time";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { isReference, newReference } from "@/server/platform/references";
import { lock } from "@/server/platform/transaction";
import { DERIVED_ID, knownAs } from "../external-ids";
import type { ImportRecord } from "../jobs";
import { faultOf, type Outcome } from "../outcome";
import type { ImportCatalog } from "./catalog";
import { Diary } from "./diary";
import { loadSittings } from "./load-diary";
import type { PlannedBooking } from "./plan-booking";
import { type Party, type SeatedBooking, writeBookings } from "./write-bookings";

type Earlier = Pick<PlannedBooking, "start" | "status">;

/** What rows have met so far, by each id that they can go by. */
interface Memory {
  diary: Diary;
  bookings: Map<string, Earlier>;
}

const blank = (): Memory => ({ diary: new Diary(), bookings: new Map() });

/** Imports bookings a batch at a time. */
export class BookingImporter {
  /** A dry run stores nothing, so it keeps in mind what its earlier batches would have stored. */
  private readonly rehearsed?: Memory;
  private readonly overbooks: boolean;

  constructor(
    private readonly scope: Scope,
    private readonly catalog: ImportCatalog,
    run: ImportRecord,
  ) {
    this.rehearsed = run.dryRun ? blank() : undefined;
    this.overbooks = stored<ImportOptions>(run.options).overbook ?? false;
  }

  /** `partiesOf` is asked only about those that are stored, so a booking that is left out adds no customer. */
  async store<Item extends { booking: PlannedBooking }>(
    tx: Database,
    items: Item[],
    partiesOf: (items: Item[]) => Promise<Party[]>,
  ): Promise<Outcome[]> {
    const memory = this.rehearsed ?? blank();
    await this.recall(
      tx,
      memory,
      items.map(({ booking }) => booking),
    );

    const seated: (SeatedBooking & { item: Item })[] = [];
    const outcomes = items.map((item): Outcome => {
      const decided = this.decide(memory, item.booking);
      if (typeof decided === "string" || Array.isArray(decided)) return decided;
      seated.push({ ...decided, item });
      return "created";
    });
    if (this.rehearsed) return outcomes;

    const parties = await partiesOf(seated.map(({ item }) => item));
    await writeBookings(
      tx,
      this.scope,
      seated.map((one, index) => ({ ...one, party: parties[index] as Party })),
    );
    return outcomes;
  }

  private async recall(tx: Database, { diary, bookings }: Memory, batch: PlannedBooking[]): Promise<void> {
    const keys = batch.map(({ given }) => given.externalId);
    const references = [...keys, ...batch.flatMap(({ given }) => given.reference ?? [])].filter(isReference);
    const rows = await tx.booking.findMany({
      where: { ...tenant(this.scope), OR: [...knownAs(keys), { reference: { in: references } }] },
      select: { id: true, externalId: true, reference: true, startsAt: true, status: true },
    });
    for (const { id, externalId, reference, startsAt, status } of rows) {
      for (const key of [id, reference, externalId ?? id]) bookings.set(key, { start: startsAt.getTime(), status });
    }

    const fresh = batch.filter(({ given }) => !bookings.has(given.externalId));
    if (!this.rehearsed) {
      const resourceIds = [...new Set(fresh.flatMap(({ candidates }) => candidates.flat()))];
      await lock(tx, resourceIds.map(scheduleLock));
      const appointment = { claims: { some: { resourceId: { in: resourceIds } } } };
      await expire(tx, { ...tenant(this.scope), expiresAt: { lte: now() }, appointment });
    }
    for (const sitting of await loadSittings(tx, fresh)) diary.remember(sitting);
  }

  private decide({ diary, bookings }: Memory, booking: PlannedBooking): Outcome | SeatedBooking {
    const { given, location, start, status } = booking;
    const when = (instant: number) =>
      `${localDate(instant, location.timeZone)} ${localTime(instant, location.timeZone)}`;
    const earlier = bookings.get(given.externalId);
    if (earlier) {
      const isCancelled = earlier.status === "CANCELLED";
      if (earlier.start === start && isCancelled === (status === "CANCELLED")) return "unchanged";
      const how = `${isCancelled ? "cancelled" : "booked"} for ${when(earlier.start)}`;
      return faultOf(`Is here already, ${how}. An import changes no booking.`);
    }

    const seating = diary.seat(booking, this.overbooks || given.overbooked === true);
    if ("clash" in seating) {
      const { clash, resourceId, isFull } = seating;
      const other = clash.label.startsWith(DERIVED_ID) ? "another row" : `booking ${clash.label}`;
      const message = isFull
        ? `The class at ${when(clash.start)} is full: ${clash.seatsTaken} of ${booking.capacity} seats are taken.`
        : `${this.catalog.resources.get(resourceId)?.name} is taken from ${when(clash.start)} to ${localTime(clash.end, location.timeZone)}, by ${other}.`;
      return [{ column: null, value: null, message, isClash: true }];
    }
    const wanted = given.reference ?? given.externalId;
    const reference = isReference(wanted) && !bookings.has(wanted) ? wanted : newReference();
    for (const key of [given.externalId, reference]) bookings.set(key, { start, status });
    return { ...seating, booking, reference };
  }
}
