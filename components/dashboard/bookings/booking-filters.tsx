"use client";

import { useQuery } from "@tanstack/react-query";
import { SlidersHorizontal } from "lucide-react";
import { type inferParserType, parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { useQueries } from "@/components/api";
import { useDashboard, useHomeZone } from "@/components/dashboard/context";
import { AnswerFilter } from "@/components/dashboard/fields/answer-filter";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Labelled } from "@/components/ui/field";
import { DateInput, optionsOf, Select } from "@/components/ui/inputs";
import { Segments } from "@/components/ui/tabs";
import { BOOKING_STATUSES, type BookingStatus, STATUS_LABELS, UNLISTED_STATUSES } from "@/lib/booking-status";
import { joinFields } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import type { BookingFilters } from "@/lib/schemas/bookings";
import { addDays } from "@/lib/time/days";
import { localDate } from "@/lib/time/zones";
import { parseAsDate } from "@/lib/url-parsers";

const STATUSES = BOOKING_STATUSES.filter((status) => !UNLISTED_STATUSES.includes(status));

const PERIODS = [
  { value: "upcoming", label: "From today" },
  { value: "past", label: "Earlier" },
  { value: "all", label: "All" },
] as const;

const PARAMS = {
  period: parseAsStringLiteral(PERIODS.map(({ value }) => value)).withDefault("upcoming"),
  status: parseAsStringLiteral(STATUSES),
  from: parseAsDate,
  to: parseAsDate,
  location: parseAsString,
  service: parseAsString,
  resource: parseAsString,
  portal: parseAsString,
  answer: parseAsString,
};

type Params = inferParserType<typeof PARAMS>;

const NONE_OF_THE_REST = {
  from: null,
  to: null,
  location: null,
  service: null,
  resource: null,
  portal: null,
  answer: null,
};

/** The table's filters, as its address has them. */
export function useBookingFilters(): { filters: BookingFilters; isAhead: boolean } {
  const today = localDate(useDashboard().now, useHomeZone());
  const [{ period, status, from, to, location, service, resource, portal, answer }] = useQueryStates(PARAMS);
  const one = <Value,>(value: Value | null) => (value ? [value] : undefined);
  const usual = { upcoming: { dateFrom: today }, past: { dateTo: addDays(today, -1) }, all: {} }[period];
  const dates = from || to ? { dateFrom: from ?? undefined, dateTo: to ?? undefined } : usual;
  const filters = {
    ...dates,
    ...{ status: one(status), locationId: one(location), serviceId: one(service), resourceId: one(resource) },
    ...{ portalId: one(portal), answer: answer ?? undefined },
  };
  return { filters, isAhead: "dateFrom" in dates && dates.dateFrom !== undefined };
}

function MoreFilters({ params, filter }: { params: Params; filter: (changes: Partial<Params>) => void }): ReactNode {
  const { locations, services, resources, can } = useDashboard();
  const { data } = useQuery(
    useQueries().portals.list.queryOptions({ limit: LIMITS.pageSize.max }, { enabled: can("portals:read") }),
  );
  const portals = data?.items ?? [];
  const choices = [
    ["location", "Location", locations],
    ["service", "Service", services],
    ["resource", "With", resources],
    ["portal", "Portal", portals],
  ] as const;
  const dates = [
    ["from", "First day"],
    ["to", "Last day"],
  ] as const;
  return (
    <Card className="w-full space-y-3 p-3">
      <div className="grid grid-cols-2 gap-3 md:grid-cols-3 xl:grid-cols-6">
        {dates.map(([name, label]) => (
          <Labelled key={name} label={label}>
            {(wiring) => (
              <DateInput
                {...wiring}
                value={params[name]}
                onChange={(date) => filter({ [name]: date, period: "all" })}
              />
            )}
          </Labelled>
        ))}
        {choices.map(
          ([name, label, things]) =>
            things.length > 0 && (
              <Labelled key={name} label={label}>
                {(wiring) => (
                  <Select
                    {...wiring}
                    none="Any"
                    options={optionsOf(things)}
                    value={params[name]}
                    onChange={(id) => filter({ [name]: id })}
                  />
                )}
              </Labelled>
            ),
        )}
      </div>
      <div className="flex flex-wrap gap-2">
        <AnswerFilter
          fields={joinFields([...services, ...portals].map(({ fields }) => fields))}
          value={params.answer}
          onChange={(answer) => filter({ answer })}
        />
        <Button variant="quiet" onClick={() => filter(NONE_OF_THE_REST)}>
          Clear
        </Button>
      </div>
    </Card>
  );
}

export function BookingFilterInputs({ onChange }: { onChange: () => void }): ReactNode {
  const [params, setParams] = useQueryStates(PARAMS);
  const inUse = (Object.keys(NONE_OF_THE_REST) as (keyof Params)[]).filter((name) => params[name]).length;
  const [showsMore, showMore] = useState(inUse > 0);

  function filter(changes: Partial<Params>) {
    void setParams(changes);
    onChange();
  }

  return (
    <>
      <Segments
        label="Period"
        options={PERIODS}
        value={params.period}
        onChange={(period) => filter({ period, from: null, to: null })}
      />
      <Select
        aria-label="Status"
        className="min-w-32 flex-1 sm:max-w-44"
        none="Any status"
        options={STATUSES.map((value) => ({ value, label: STATUS_LABELS[value] }))}
        value={params.status}
        onChange={(status) => filter({ status: status as BookingStatus | null })}
      />
      <Button icon={SlidersHorizontal} aria-expanded={showsMore} onClick={() => showMore(!showsMore)}>
        More filters{inUse > 0 && ` (${inUse})`}
      </Button>
      {showsMore && <MoreFilters params={params} filter={filter} />}
    </>
  );
}
