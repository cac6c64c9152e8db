"use client";

import { keepPreviousData, useQuery, useQueryClient } from "@tanstack/react-query";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { TimeButtons, type FreeSlot } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { useLocale, useWords } from "@/components/ui/locale";
import { Failed, Skeleton } from "@/components/ui/states";
import type { PortalVisit } from "@/lib/schemas/portal-booking";
import { localDate } from "@/lib/time/zones";
import type { BookableMonth } from "@/server/schedules/bookable-month";
import { CALENDAR_PARAMS, monthKey, type MonthAsked, monthShown } from "./calendar-params";
import { MonthCalendar } from "./month-calendar";
import { ZoneChoice } from "./zone-choice";

const REFRESH_MS = 60_000;

function TimesSkeleton(): ReactNode {
  return (
    <div
      role="status"
      aria-label={useWords().calendar.looking}
      className="grid grid-cols-3 gap-2 pt-11 @xl:grid-cols-2"
    >
      {Array.from({ length: 6 }, (_, index) => (
        <Skeleton key={index} className="h-11" />
      ))}
    </div>
  );
}

function EmptyMonth({ month, nextFreeDate, onJump }: BookableMonth & { onJump: (date: string) => void }): ReactNode {
  const locale = useLocale();
  const { calendar } = locale.words;
  return (
    <div role="status" className="space-y-3 pt-2">
      <p className="font-semibold">{calendar.noneIn(locale.month(month))}</p>
      {nextFreeDate ? (
        <>
          <p className="text-muted">{calendar.nextFree(locale.date(nextFreeDate))}</p>
          <Button size="large" onClick={() => onJump(nextFreeDate)}>
            {calendar.goTo(locale.date(nextFreeDate, { weekday: false, year: false }))}
          </Button>
        </>
      ) : (
        <p className="text-muted">{calendar.noneLater}</p>
      )}
    </div>
  );
}

type OnWait = (startsAt: string, extent: "time" | "day") => void;

function FullTimes({
  starts,
  timeZone,
  isDayFull,
  onWait,
}: {
  starts: string[];
  timeZone: string;
  isDayFull: boolean;
  onWait: OnWait;
}): ReactNode {
  const { waitlist } = useWords();
  const [first, second] = starts;
  if (!first) return null;
  return (
    <div className="space-y-2">
      <h4 className="text-[0.8125rem] font-medium text-muted">{waitlist.heading}</h4>
      {isDayFull && second && (
        <Button size="large" className="w-full px-2! whitespace-normal!" onClick={() => onWait(first, "day")}>
          {waitlist.anyTime}
        </Button>
      )}
      <TimeButtons
        slots={starts.map((startsAt) => ({ startsAt, seatsLeft: 0 }))}
        timeZone={timeZone}
        show="full"
        onPick={({ startsAt }) => onWait(startsAt, "time")}
      />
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
  /** Without it, full times are left out. */
  onWait?: OnWait;
}

/** A month and its free times. The month, the day and the zone are kept in the address. */
export function SlotPicker({ subject, load, timeZone, showSeats, onPick, onWait }: Props): ReactNode {
  const locale = useLocale();
  const [shown, show] = useQueryStates(CALENDAR_PARAMS);
  const asked = { month: monthShown(shown), timeZone };
  const cache = useQueryClient();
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
  const fullStarts = loading || !onWait ? [] : (data?.fullStarts ?? []);
  const fullDates = fullStarts.map((start) => localDate(start, timeZone));
  const nearest = dates.find((one) => one >= (shown.date ?? "")) ?? dates.at(-1) ?? fullDates[0];
  const date = fullDates.find((one) => one === shown.date) ?? nearest;
  const times = slots.filter((_, index) => dates[index] === date);

  function showDate(date: string) {
    // The first month is fetched without being named, and would otherwise be fetched again.
    if (!asked.month) cache.setQueryData(monthKey(subject, { month: date.slice(0, 7), timeZone }), data);
    void show({ date });
  }

  return (
    <div className="@container">
      <div className="grid gap-x-8 gap-y-5 @xl:grid-cols-[minmax(0,1fr)_13rem] @xl:grid-rows-[auto_1fr]">
        {data ? (
          <MonthCalendar
            month={loading ? (asked.month ?? data.month) : data.month}
            today={data.today}
            freeDates={new Set(dates)}
            fullDates={new Set(fullDates.filter((one) => !dates.includes(one)))}
            selected={date}
            onMonth={(month) => void show({ month, date: null })}
            onDate={showDate}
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
              {shown.date && shown.date !== date && (
                <p className="pt-2 text-muted">
                  {locale.words.calendar.noneOn(locale.date(shown.date, { year: false }))}
                </p>
              )}
              <h3 aria-live="polite" className="mb-2 flex h-9 items-center font-semibold">
                <span className="first-letter:uppercase">{locale.date(date, { year: false })}</span>
                <span className="sr-only">, {locale.words.calendar.freeTimes(times.length)}</span>
              </h3>
              <div className="-m-1 space-y-4 p-1 @xl:max-h-96 @xl:overflow-y-auto">
                {times.length > 0 && (
                  <TimeButtons
                    slots={times}
                    timeZone={timeZone}
                    show={showSeats ? "seats" : undefined}
                    onPick={onPick}
                  />
                )}
                {onWait && (
                  <FullTimes
                    starts={fullStarts.filter((_, index) => fullDates[index] === date)}
                    timeZone={timeZone}
                    isDayFull={times.length === 0}
                    onWait={onWait}
                  />
                )}
              </div>
            </>
          )}
        </div>
        <ZoneChoice timeZone={timeZone} onChange={(zone) => void show({ zone })} />
      </div>
    </div>
  );
}
