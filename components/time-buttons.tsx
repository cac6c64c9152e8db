"use client";

import type { ReactNode } from "react";
import { useHydrated } from "@/components/ui/browser";
import { formatDate, formatInstant } from "@/lib/time/format";
import { localDate, localTime } from "@/lib/time/zones";
import { countOf } from "@/lib/words";
import type { BookableMonth } from "@/server/schedules/bookable-month";

export type FreeSlot = BookableMonth["slots"][number];

interface Props {
  slots: FreeSlot[];
  timeZone: string;
  show?: "seats" | "date";
  onPick: (slot: FreeSlot) => void;
}

export function TimeButtons({ slots, timeZone, show, onPick }: Props): ReactNode {
  const hydrated = useHydrated();
  const names = slots.map(({ startsAt }) => formatInstant(startsAt, timeZone));
  return (
    <ul className="grid grid-cols-[repeat(auto-fill,minmax(5.75rem,1fr))] gap-2">
      {slots.map((slot, index) => {
        const notes = [
          // On the night that the clocks go back, an hour comes twice.
          names.indexOf(names[index] ?? "") < index && "second time",
          show === "seats" && `${countOf(slot.seatsLeft, "seat")} left`,
        ].filter(Boolean);
        const date = formatDate(localDate(slot.startsAt, timeZone), { width: "short", year: false });
        return (
          <li key={slot.startsAt}>
            <button
              type="button"
              disabled={!hydrated}
              aria-label={[names[index], ...notes].join(", ")}
              onClick={() => onPick(slot)}
              className="min-h-11 w-full rounded-box border bg-card px-1 py-1.5 font-medium text-ink tabular-nums transition-colors hover:border-accent hover:text-accent"
            >
              {localTime(slot.startsAt, timeZone)}
              <span className="block text-xs font-normal text-muted">{show === "date" ? date : notes.join(", ")}</span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
