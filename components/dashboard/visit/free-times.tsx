"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { TimeButtons, type FreeSlot } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/field";
import { DateInput } from "@/components/ui/inputs";
import { Loaded } from "@/components/ui/states";
import type { AvailabilityInput, DateRange } from "@/lib/schemas/availability";
import { addDays } from "@/lib/time/days";
import { formatDate, zoneCity } from "@/lib/time/format";
import { isDate } from "@/lib/url-parsers";

const DAYS_SEARCHED = 90;

interface Props {
  question: Omit<AvailabilityInput, keyof DateRange>;
  timeZone: string;
  date: string;
  onDate: (date: string) => void;
  onPick: (slot: FreeSlot) => void;
}

function NothingFree({ question, date, onDate }: Props): ReactNode {
  const range = { dateFrom: date, dateTo: addDays(date, DAYS_SEARCHED) };
  const { data } = useQuery(useQueries().availability.dates.queryOptions({ ...question, ...range }));
  const next = data?.find(({ slotCount }) => slotCount > 0)?.date;
  return (
    <div role="status" className="space-y-2">
      <p className="text-muted">
        Nothing is free that day{data && !next && `, or in the ${DAYS_SEARCHED} days after it`}.
      </p>
      {next && <Button onClick={() => onDate(next)}>Go to {formatDate(next, { year: false })}</Button>}
    </div>
  );
}

/** A date, and the times that staff can take on it. */
export function FreeTimes(props: Props): ReactNode {
  const { question, timeZone, date, onDate, onPick } = props;
  const input = isDate(date) ? { ...question, dateFrom: date, dateTo: date } : skipToken;
  const query = useQuery(useQueries().availability.slots.queryOptions(input));
  return (
    <>
      <Labelled label="Date" hint={`Times are in ${zoneCity(timeZone)} time.`}>
        {(wiring) => <DateInput {...wiring} value={date} onChange={(typed) => onDate(typed ?? "")} />}
      </Labelled>
      {isDate(date) && (
        <Loaded query={query} rows={3}>
          {({ slots }) =>
            slots.length === 0 ? (
              <NothingFree {...props} />
            ) : (
              <TimeButtons
                slots={slots}
                timeZone={timeZone}
                show={slots.some(({ seatsLeft }) => seatsLeft > 1) ? "seats" : undefined}
                onPick={onPick}
              />
            )
          }
        </Loaded>
      )}
    </>
  );
}
