import { v7 as newId } from "uuid";
import { DAY } from "@/lib/time/days";
import type { Span } from "@/server/availability/snapshot";
import { overlap } from "@/server/availability/spans";
import { claimedSpan, type PlannedBooking } from "./plan-booking";

/** An appointment that is stored, or that an earlier row opened. */
export interface Sitting extends Span {
  id: string;
  locationId: string;
  serviceId: string;
  resourceIds: string[];
  bufferBeforeMinutes: number;
  bufferAfterMinutes: number;
  capacity: number;
  seatsTaken: number;
  joinable: boolean;
  overbooked: boolean;
  /** How a report names it. */
  label: string;
}

export type Seating = { sitting: Sitting; isNew: boolean } | { clash: Sitting; resourceId: string; isFull: boolean };

function daysOf({ start, end }: Span): number[] {
  const first = Math.floor(start / DAY);
  return Array.from({ length: Math.floor(end / DAY) - first + 1 }, (_, offset) => first + offset);
}

/** Who is taken when, as far as an import has looked. It touches no database, so a dry run can fill it too. */
export class Diary {
  private readonly ids = new Set<string>();
  private readonly pages = new Map<string, Sitting[]>();

  remember(sitting: Sitting): void {
    if (this.ids.has(sitting.id)) return;
    this.ids.add(sitting.id);
    for (const day of daysOf(claimedSpan(sitting))) {
      for (const resourceId of sitting.resourceIds) {
        const key = `${resourceId} ${day}`;
        this.pages.set(key, [...(this.pages.get(key) ?? []), sitting]);
      }
    }
  }

  /** Joins a class with room, or else takes free resources. With `mayOverbook` there is never a clash. */
  seat(booking: PlannedBooking, mayOverbook: boolean): Seating {
    const { candidates, seats } = booking;
    if (booking.status === "CANCELLED") return this.open(booking, this.choose(booking), 0);

    const classes = this.near(candidates[0] ?? [], booking).filter((one) => isSameClass(one, booking));
    const withRoom = classes.find((one) => one.seatsTaken + seats <= booking.capacity);
    if (withRoom) return join(withRoom, booking);

    const resourceIds = this.choose(booking);
    for (const resourceId of resourceIds) {
      const [clash] = this.during([resourceId], booking);
      if (!clash) continue;
      const isFull = classes.includes(clash) && booking.capacity > 1;
      if (!mayOverbook) return { clash, resourceId, isFull };
      if (isFull) return join(clash, booking);
    }
    return this.open(booking, resourceIds, seats);
  }

  private near(resourceIds: string[], span: Span): Sitting[] {
    return resourceIds.flatMap((id) => daysOf(span).flatMap((day) => this.pages.get(`${id} ${day}`) ?? []));
  }

  private during(resourceIds: string[], span: Span): Sitting[] {
    return this.near(resourceIds, span).filter((one) => overlap(one, span) > 0);
  }

  private touches(resourceIds: string[], booking: PlannedBooking): boolean {
    const claimed = claimedSpan(booking);
    return this.near(resourceIds, claimed).some((one) => !one.overbooked && overlap(claimedSpan(one), claimed) > 0);
  }

  private choose(booking: PlannedBooking): string[] {
    const chosen = booking.candidates.flatMap((pool) => {
      const free = pool.filter((id) => this.during([id], booking).length === 0);
      return free.find((id) => !this.touches([id], booking)) ?? free[0] ?? pool[0] ?? [];
    });
    return [...new Set(chosen)];
  }

  private open(booking: PlannedBooking, resourceIds: string[], seatsTaken: number): Seating {
    const { given, location, sold, start, end, bufferBeforeMinutes, bufferAfterMinutes } = booking;
    const sitting = {
      ...{ id: newId(), locationId: location.id, serviceId: sold[0]?.serviceId ?? "", resourceIds, start, end },
      ...{ bufferBeforeMinutes, bufferAfterMinutes, seatsTaken, joinable: sold.length === 1 },
      capacity: Math.max(booking.capacity, booking.seats),
      // Bookings that follow each other are no clash, although the other system knew nothing of our buffers.
      overbooked: given.overbooked === true || (seatsTaken > 0 && this.touches(resourceIds, booking)),
      label: given.externalId,
    };
    if (seatsTaken > 0) this.remember(sitting);
    return { sitting, isNew: true };
  }
}

function isSameClass(sitting: Sitting, { location, sold, start, end, candidates }: PlannedBooking): boolean {
  return (
    sitting.joinable &&
    sold.length === 1 &&
    sitting.serviceId === sold[0]?.serviceId &&
    sitting.locationId === location.id &&
    sitting.start === start &&
    sitting.end === end &&
    candidates.every((pool) => pool.some((id) => sitting.resourceIds.includes(id)))
  );
}

function join(sitting: Sitting, { seats, capacity }: PlannedBooking): Seating {
  sitting.seatsTaken += seats;
  sitting.capacity = Math.max(sitting.capacity, capacity, sitting.seatsTaken);
  return { sitting, isNew: false };
}
