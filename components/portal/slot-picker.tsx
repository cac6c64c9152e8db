"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { TimeButtons, type FreeSlot } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { TimeZoneInput } from "@/components/ui/combobox";
import { Labelled } from "@/components/ui/field";
import { Failed, Skeleton } from "@/components/ui/states";
import type { PortalVisit } from "@/lib/schemas/portal-booking";
import { formatDate, formatMonth } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { countOf } from "@/lib/words";
import type { BookableMonth } from "@/server/schedules/bookable-month";
import { CALENDAR_PARAMS, monthKey, type MonthAsked } from "./calendar-params";
import { MonthCalendar } from "./month-calendar";

const REFRESH_MS = 60_000;

function TimesSkeleton(): ReactNode {
  return (
    <div role="status" aria-label="Looking for free times" className="grid grid-cols-3 gap-2 pt-11 @xl:grid-cols-2">
      {Array.from({ length: 6 }, (_, index) => (
        <Skeleton key={index} className="h-11" />
      ))}
    </div>
  );
}

function EmptyMonth({ month, nextFreeDate, onJump }: BookableMonth & { onJump: (date: string) => void }): ReactNode {
  return (
    <div role="status" className="space-y-3 pt-2">
      <p className="font-semibold">No free times in {formatMonth(month)}</p>
      {nextFreeDate ? (
        <>
          <p className="text-muted">The next free day is {formatDate(nextFreeDate)}.</p>
          <Button size="large" onClick={() => onJump(nextFreeDate)}>
            Go to {formatDate(nextFreeDate, { weekday: false, year: false })}
          </Button>
        </>
      ) : (
        <p className="text-muted">No later day is open for booking either.</p>
      )}
    </div>
  );
}

interface Props {
  /** What is being booked or moved. */
  subject: PortalVisit | string;
  load: (asked: MonthAsked) => Promise<BookableMonth>;
  timeZone: string;
  showSeats?: boolean;
  onPick: (slot: FreeSlot) => void;
}

/** A month and its free times. The month, the day and the zone are kept in the address. */
export function SlotPicker({ subject, load, timeZone, showSeats, onPick }: Props): ReactNode {
  const [shown, show] = useQueryStates(CALENDAR_PARAMS);
  const asked = { month: shown.month ?? undefined, timeZone };
  const query = useQuery({
    queryKey: monthKey(subject, asked),
    queryFn: () => load(asked),
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
  });
  const { data, isPlaceholderData: loading } = query;
  if (!data && query.isError) return <Failed query={query} />;

  const slots = loading ? [] : (data?.slots ?? []);
  const dates = slots.map((slot) => localDate(slot.startsAt, timeZone));
  const date = dates.find((one) => one === shown.date) ?? dates[0];
  const times = slots.filter((_, index) => dates[index] === date);

  return (
    <div className="@container">
      <div className="grid gap-x-8 gap-y-5 @xl:grid-cols-[minmax(0,1fr)_13rem] @xl:grid-rows-[auto_1fr]">
        {data ? (
          <MonthCalendar
            month={loading ? (asked.month ?? data.month) : data.month}
            today={data.today}
            freeDates={new Set(dates)}
            selected={date}
            onMonth={(month) => void show({ month, date: null })}
            onDate={(date) => void show({ date })}
          />
        ) : (
          <Skeleton className="h-76" />
        )}
        <div className="@xl:row-span-2">
          {(!data || loading) && <TimesSkeleton />}
          {data && !loading && !date && (
            <EmptyMonth {...data} onJump={(date) => void show({ month: date.slice(0, 7), date })} />
          )}
          {date && (
            <>
              <h3 aria-live="polite" className="mb-2 flex h-9 items-center font-semibold">
                {formatDate(date, { year: false })}
                <span className="sr-only">, {countOf(times.length, "free time")}</span>
              </h3>
              <div className="-m-1 p-1 @xl:max-h-96 @xl:overflow-y-auto">
                <TimeButtons slots={times} timeZone={timeZone} show={showSeats ? "seats" : undefined} onPick={onPick} />
              </div>
            </>
          )}
        </div>
        <Labelled label="Time zone">
          {(wiring) => (
            <TimeZoneInput
              {...wiring}
              className="@xl:max-w-64"
              value={timeZone}
              onChange={(zone) => void show({ zone })}
            />
          )}
        </Labelled>
      </div>
    </div>
  );
}
