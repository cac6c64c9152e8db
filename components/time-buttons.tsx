"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { useHydrated } from "@/components/ui/browser";
import { useLocale } from "@/components/ui/locale";
import { localDate } from "@/lib/time/zones";
import type { BookableMonth } from "@/server/schedules/bookable-month";

export type FreeSlot = BookableMonth["slots"][number];

interface Props {
  slots: FreeSlot[];
  timeZone: string;
  show?: "seats" | "date" | "full";
  onPick: (slot: FreeSlot) => void;
}

export function TimeButtons({ slots, timeZone, show, onPick }: Props): ReactNode {
  const hydrated = useHydrated();
  const locale = useLocale();
  const { calendar } = locale.words;
  const names = slots.map(({ startsAt }) => locale.instant(startsAt, timeZone));
  return (
    <ul className="grid grid-cols-[repeat(auto-fill,minmax(5.75rem,1fr))] gap-2">
      {slots.map((slot, index) => {
        const notes = [
          // On the night that the clocks go back, an hour comes twice.
          names.indexOf(names[index] ?? "") < index && calendar.secondTime,
          show === "seats" && calendar.seatsLeft(slot.seatsLeft),
          show === "full" && calendar.full,
        ].filter(Boolean);
        const date = locale.date(localDate(slot.startsAt, timeZone), { width: "short", year: false });
        return (
          <li key={slot.startsAt}>
            <button
              type="button"
              disabled={!hydrated}
              aria-label={[names[index], ...notes].join(", ")}
              onClick={() => onPick(slot)}
              className={clsx(
                "portal-time min-h-11 w-full rounded-box border bg-card px-1 py-1.5 font-medium tabular-nums transition-colors hover:border-accent hover:text-accent",
                show === "full" ? "border-dashed border-edge/70 text-muted" : "text-ink",
              )}
            >
              {locale.time(slot.startsAt, timeZone)}
              <span className="block text-xs font-normal text-muted">{show === "date" ? date : notes.join(", ")}</span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
